<!-- The map and the rows, for those who know the method. -->
<script lang="ts">
  import { api, formatPercent, resource, session, unwrap, type Schemas } from '../../lib/index.ts';
  import { Loaded, Stats } from '../../ui/index.ts';
  import type { Answers } from './answers.svelte.ts';
  import CandidatesTable from './CandidatesTable.svelte';
  import MemoryMap from './MemoryMap.svelte';

  interface Props {
    update: Schemas['MemoryUpdateDetail'];
    version: Schemas['Version'];
    answers: Answers;
  }

  let { update, version, answers }: Props = $props();

  const id = $derived(version.id);
  const memory = resource((signal) =>
    unwrap(api.GET('/api/v1/versions/{id}/memory', { params: { path: { id } }, signal })),
  );
  const { before, after, drift, notices } = $derived(update.summary);
  const isOpen = $derived(update.status === 'proposed' && session.can('operate'));
  const isChosen = (row: number): boolean => answers.isChosen(row);
  const ontoggle = $derived(isOpen ? (row: number) => answers.toggle(row) : undefined);
</script>

{#if update.candidates.length > 0}
  <Stats
    items={[
      {
        label: 'Coverage',
        value: `${formatPercent(before.coverage)} → ${formatPercent(after.coverage)}`,
        note: 'Recent rows near one in the memory',
      },
      {
        label: 'Change since approval',
        value: `${formatPercent(drift.before)} → ${formatPercent(drift.after)}`,
        note: `Of the memory; the bound is ${formatPercent(drift.bound)}`,
      },
    ]}
  />
{/if}
<p class="muted">
  Each mark is a row of readings that the model takes as healthy.
  {#if isOpen}To leave out a single row, click its mark or clear its tick.{/if}
</p>
<Loaded resource={memory}>
  {#snippet children(map)}
    <MemoryMap
      memory={map}
      candidates={update.candidates}
      units={new Map(version.source.tags.map(({ name, unit }) => [name, unit]))}
      {isChosen}
      {ontoggle}
    />
  {/snippet}
</Loaded>
{#if update.candidates.length > 0}
  {#if notices.length > 0}<p class="muted">{notices.join(' ')}</p>{/if}
  <CandidatesTable candidates={update.candidates} {version} {answers} {isOpen} />
{/if}
