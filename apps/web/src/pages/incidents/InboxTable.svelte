<!-- The list, with selection and keys. Incidents that alarmed together stand together, and are selected together. -->
<script lang="ts">
  import { tick, type Snippet } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import { plural, router, session, type Paged } from '../../lib/index.ts';
  import { Button, sortQuery, Table } from '../../ui/index.ts';
  import IncidentCells, { INCIDENT_COLUMNS } from './IncidentCells.svelte';
  import IncidentRows from './IncidentRows.svelte';
  import type { Incident } from './review.ts';
  import { allows, COMMAND_KEYS, commandKey, triage, type Command } from './triage.svelte.ts';
  import TriageDialog from './TriageDialog.svelte';

  interface Props {
    incidents: Paged<Incident>;
    /** Shows a large event by its most urgent machine alone. */
    foldsEvents: boolean;
    onchange: () => Promise<unknown>;
    empty: Snippet;
  }

  let { incidents, foldsEvents, onchange, empty }: Props = $props();

  const BULK: [Command, string][] = [
    ['acknowledge', 'Acknowledge'],
    ['investigate', 'Investigate'],
    ['assign', 'Assign'],
    ['shelve', 'Shelve'],
    ['unshelve', 'Unshelve'],
    ['close', 'Close'],
    ['reopen', 'Reopen'],
  ];

  const LARGE_EVENT = 3;

  let root: HTMLElement;
  const picked = new SvelteSet<string>();
  /** Where the keys were last used, so that they go on from there when that row leaves the list. */
  let position = -1;

  // Standing together would undo an order that the user has chosen.
  const placeOf = ({ id, event, groupId }: Incident): string =>
    sortQuery(INCIDENT_COLUMNS).sort ? id : (event?.id ?? groupId);
  const events = $derived(
    [...Map.groupBy(incidents.value ?? [], placeOf).values()].map((members) => {
      const own = [...Map.groupBy(members, ({ groupId }) => groupId).values()];
      const shown = foldsEvents && own.length >= LARGE_EVENT ? own.slice(0, 1) : own;
      return { shown, folded: members.length - shown.flat().length };
    }),
  );
  const groups = $derived(events.flatMap(({ shown }) => shown));
  const rows = $derived(groups.flat());
  const selected = $derived(rows.filter(({ id }) => picked.has(id)));
  const groupLedBy = (incident: Incident): Incident[] | undefined =>
    groups.find(([first]) => first === incident);

  const commands = triage(async () => {
    picked.clear();
    await onchange();
    await tick();
    refocus();
  });

  const links = (): HTMLElement[] => [...root.querySelectorAll<HTMLElement>('[data-incident]')];
  const focusedRow = (): number =>
    links().findIndex((link) => link.closest('tr')?.contains(document.activeElement));

  function focusRow(index: number): void {
    position = Math.max(0, Math.min(rows.length - 1, index));
    links().at(position)?.focus();
  }

  function refocus(): void {
    if (position >= 0 && document.activeElement === document.body) focusRow(position);
  }

  $effect(() => {
    if (!commands.pending) refocus();
  });

  function pick(list: readonly Incident[], on: boolean): void {
    for (const { id } of list) picked[on ? 'add' : 'delete'](id);
  }

  function onkeydown(event: KeyboardEvent): void {
    const key = commandKey(event) ?? '';
    const index = focusedRow();
    const focused = index < 0 ? [] : (groupLedBy(rows[index]) ?? [rows[index]]);
    const command = COMMAND_KEYS[key]?.command;
    if (key === 'j' || key === 'k') focusRow(index + (key === 'j' ? 1 : -1));
    else if (key === 'x' && index >= 0) pick(focused, !picked.has(focused[0].id));
    else if (command) void commands.run(command, selected.length > 0 ? selected : focused);
    else return;
    event.preventDefault();
  }
</script>

<svelte:window {onkeydown} />

<div class="inbox" bind:this={root}>
  {#if session.can('operate') && rows.length > 0}
    <div class="row bulk no-print" role="group" aria-label="Selected incidents">
      <label class="row">
        <input
          type="checkbox"
          indeterminate={selected.length > 0 && selected.length < rows.length}
          bind:checked={() => selected.length === rows.length, (on) => pick(rows, on)}
        />
        <span class="muted">
          {selected.length > 0 ? `${plural(selected.length, 'incident')} selected` : 'Select all'}
        </span>
      </label>
      {#each BULK.filter( ([command]) => selected.some( (incident) => allows(incident, command) ) ) as [command, label] (command)}
        <Button small onclick={() => commands.run(command, selected)}>{label}</Button>
      {/each}
    </div>
  {/if}
  <IncidentRows>
    <Table
      label="Incidents"
      columns={[...(session.can('operate') ? [{ label: 'Select', hidden: true }] : []), ...INCIDENT_COLUMNS]}
      items={{ ...incidents, value: incidents.value && rows }}
      {empty}
    >
      {#snippet row(incident)}
        {@const group = groupLedBy(incident)}
        {@const led = events.find(({ shown }) => shown[0][0] === incident)}
        {#if session.can('operate')}
          <td class="pick">
            <input
              type="checkbox"
              aria-label="Select incident {incident.number}"
              bind:checked={() => picked.has(incident.id), (on) => pick(group ?? [incident], on)}
            />
          </td>
        {/if}
        <IncidentCells
          {incident}
          follower={!group}
          leadsEvent={led !== undefined}
          folded={led?.folded}
          tab={router.get('tab')}
        />
      {/snippet}
    </Table>
  </IncidentRows>
</div>

<TriageDialog triage={commands} />

<style>
  .bulk {
    min-height: calc(var(--control) + 12px);
    padding: 6px 16px;
    border-bottom: 1px solid var(--line);
  }

  .bulk label {
    gap: 20px;
    margin-right: 8px;
  }

  .pick {
    width: 1%;
    vertical-align: top;
  }

  .inbox :global(tbody tr:is(:focus-within, :has(:checked))) {
    background: var(--accent-soft);
  }
</style>
