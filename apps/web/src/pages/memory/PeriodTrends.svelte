<!-- The periods on the trends of the tags that were new, and of any other that helps to judge them. -->
<script lang="ts">
  import { RangeBar, type Shade, type TimeView } from '../../charts/index.ts';
  import { router, sortedBy, toMs, type Schemas } from '../../lib/index.ts';
  import { TagChart, tagLabel } from '../../parts/index.ts';
  import { SelectField } from '../../ui/index.ts';
  import type { Answers } from './answers.svelte.ts';

  interface Props {
    update: Schemas['MemoryUpdateDetail'];
    answers: Answers;
    view: TimeView;
  }

  let { update, answers, view }: Props = $props();

  const MOST_TRENDS = 3;
  const LOOKS = {
    open: { label: 'In question', tone: 'warning' },
    healthy: { label: 'Healthy', tone: 'info' },
    refused: { label: 'Not healthy', hatched: true },
  } as const;

  const departures = $derived(
    sortedBy(update.periods, ({ rows }) => -rows.length).flatMap((period) => period.departures),
  );
  const leading = $derived(
    departures.length > 0
      ? [...new Set(departures.map(({ tag }) => tag))].slice(0, MOST_TRENDS)
      : update.summary.tags.slice(0, 1),
  );
  const others = $derived(update.summary.tags.filter((tag) => !leading.includes(tag)));
  const also = $derived(others.find((tag) => tag === router.get('tag')));
  const shades = $derived(
    update.periods.map(({ from, to }, period): Shade => ({
      from: toMs(from),
      to: toMs(to),
      ...LOOKS[answers.of(period) ?? 'open'],
    })),
  );

  function levelsOf(tag: string): { label: string; value: number }[] {
    const own = departures.filter((departure) => departure.tag === tag);
    return [...new Map(own.map((departure) => [departure.direction, departure])).values()].map(
      ({ direction, trainedLow, trainedHigh }) =>
        direction === 'low'
          ? { label: 'Lowest trained', value: trainedLow }
          : { label: 'Highest trained', value: trainedHigh },
    );
  }
</script>

<div class="row spread">
  {#if others.length > 0}
    <SelectField
      label="Also show"
      hideLabel
      options={[
        { value: undefined, label: 'Also show a tag…' },
        ...others.map((tag) => ({ value: tag, label: tagLabel(tag) })),
      ]}
      bind:value={() => also, (tag) => router.set({ tag })}
    />
  {/if}
  <RangeBar {view} />
</div>
{#each also ? [...leading, also] : leading as tag, index (tag)}
  <TagChart
    tags={[tag]}
    levels={levelsOf(tag)}
    {view}
    {shades}
    hideShadeKey={index > 0}
    height={index === 0 ? 200 : 130}
  />
{/each}
