<script lang="ts">
  import type { TimeView } from '../../charts/index.ts';
  import { formatDuration, formatRange, plural, toMs, type Schemas } from '../../lib/index.ts';
  import { Badge, Button, Segments } from '../../ui/index.ts';
  import type { Answers } from './answers.svelte.ts';

  interface Props {
    update: Schemas['MemoryUpdateDetail'];
    answers: Answers;
    view: TimeView;
    isOpen: boolean;
  }

  let { update, answers, view, isOpen }: Props = $props();

  const WORDS = { healthy: 'Healthy', refused: 'Not healthy' } as const;
  const OPTIONS = (['healthy', 'refused'] as const).map((value) => ({ value, label: WORDS[value] }));
  const LEAST_AROUND_MS = 3 * 3_600_000;

  function zoomTo(from: number, to: number): void {
    const around = Math.max((to - from) / 2, LEAST_AROUND_MS);
    view.show({ from: from - around, to: to + around });
  }
</script>

<ol class="plain-list" aria-label="Periods">
  {#each update.periods as period, index (index)}
    {@const [from, to] = [toMs(period.from), toMs(period.to)]}
    {@const when = formatRange(from, to)}
    {@const answer = answers.of(index)}
    {@const bar = answers.barOn(index)}
    {@const out = period.rows.filter((row) => !answers.isChosen(row)).length}
    <li class="row spread">
      <div class="what">
        <strong>{when}</strong>
        {#if to > from}<span class="muted nowrap">({formatDuration(to - from)})</span>{/if}
        <p class="muted prose">{period.finding}</p>
        {#if bar}<p class="prose"><Badge tone="warning">Cannot be learned</Badge> {bar}</p>
        {:else if answer === 'healthy' && out > 0}<small class="muted">
            {plural(out, 'row')} left out
          </small>{/if}
      </div>
      <div class="row">
        <Button small variant="quiet" aria-label="Zoom to {when}" onclick={() => zoomTo(from, to)}>
          Zoom
        </Button>
        {#if isOpen && !bar}
          <Segments
            label={when}
            hideLabel
            options={OPTIONS}
            bind:value={() => answer, (next) => answers.give(index, next)}
          />
        {:else if answer && !bar}
          <Badge tone={answer === 'healthy' ? 'info' : 'neutral'}>{WORDS[answer]}</Badge>
        {/if}
      </div>
    </li>
  {/each}
</ol>

<style>
  ol {
    border-top: 1px solid var(--line);
  }

  li {
    padding: 10px 0;
    border-bottom: 1px solid var(--line);
  }

  .what {
    flex: 1 1 280px;
    min-width: 0;
  }
</style>
