<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import ShieldCheck from '@lucide/svelte/icons/shield-check';
  import {
    api,
    href,
    paged,
    plant,
    plural,
    router,
    session,
    toIso,
    unwrap,
    type Schemas,
  } from '../../lib/index.ts';
  import { AssetField } from '../../parts/index.ts';
  import {
    Button,
    Card,
    Empty,
    humanize,
    Notice,
    Page,
    SearchBox,
    sortQuery,
    Table,
    TextField,
    Time,
    TimeField,
  } from '../../ui/index.ts';
  import EntryDialog from './EntryDialog.svelte';

  const COLUMNS = [
    { label: 'When', sort: 'at' },
    { label: 'Who', sort: 'actor' },
    { label: 'What', sort: 'action' },
    { label: 'Where', sort: 'asset' },
    'Why',
    { label: 'Details', hidden: true },
  ] as const;

  const timeAt = (key: string): number | undefined => Date.parse(router.get(key) ?? '') || undefined;
  const setTime = (key: string, time?: number): void => router.set({ [key]: time && toIso(time) });

  const filters = $derived({
    actor: router.get('actor'),
    action: router.get('action'),
    subjectId: router.get('subject'),
    assetId: router.get('asset'),
    search: router.get('q'),
    from: router.get('from'),
    to: router.get('to'),
  });
  const entries = paged((cursor, signal) =>
    unwrap(
      api.GET('/api/v1/audit', {
        params: { query: { ...filters, ...sortQuery(COLUMNS), cursor, limit: 50 } },
        signal,
      }),
    ),
  );
  let opened = $state<Schemas['AuditEntry']>();
  let verification = $state<Schemas['AuditVerification']>();

  const verify = async (): Promise<unknown> => (verification = await unwrap(api.GET('/api/v1/audit/verify')));

  function subjectOf({ before, after }: Schemas['AuditEntry']): string {
    const { name, username, number, role } = (after ?? before ?? {}) as Record<string, unknown>;
    return String(name ?? username ?? (number ? `Number ${number}` : (role ?? '')));
  }
</script>

<Page
  title="Audit log"
  description="Every change: who, what, before, after and why. Each entry is chained to the one before by a hash."
>
  {#snippet actions()}
    <Button icon={Download} href={href('/api/v1/audit/export', filters)} download>CSV</Button>
    <Button icon={Download} href={href('/api/v1/audit/export', { ...filters, format: 'jsonl' })} download>
      JSON Lines
    </Button>
    {#if session.user?.wholePlant.includes('read')}<Button icon={ShieldCheck} onclick={verify}>
        Verify
      </Button>{/if}
  {/snippet}
  {#if verification?.ok}
    <Notice title="The log is sound: {plural(verification.entries, 'entry', 'entries')} checked" urgent>
      Keep its last hash outside Prodrome, to show later that nothing up to here was rewritten:
      <code class="prose">{verification.hash}</code>
    </Notice>
  {:else if verification}
    <Notice tone="alarm" title="The log has been tampered with" urgent>{verification.problem}</Notice>
  {/if}
  <div class="filters">
    <AssetField
      label="Part of the plant"
      none="Whole plant"
      bind:value={() => filters.assetId, (asset) => router.set({ asset })}
    />
    <TextField
      label="Who"
      value={filters.actor}
      onchange={({ currentTarget }) => router.set({ actor: currentTarget.value.trim() })}
    />
    <TextField
      label="Action"
      placeholder="version.approve"
      value={filters.action}
      onchange={({ currentTarget }) => router.set({ action: currentTarget.value.trim() })}
    />
    <TimeField label="From" bind:value={() => timeAt('from'), (time) => setTime('from', time)} />
    <TimeField label="To" bind:value={() => timeAt('to'), (time) => setTime('to', time)} />
  </div>
  <div class="row">
    <SearchBox label="Search reasons and changes" param="q" />
    {#if filters.subjectId}<span class="muted">Showing one record's entries.</span>{/if}
    {#if Object.values(filters).some(Boolean)}<Button small variant="quiet" href="/audit">
        Clear filters
      </Button>{/if}
  </div>
  <Card flush>
    <Table label="Audit log" columns={COLUMNS} items={entries}>
      {#snippet row(entry)}
        <td class="when"><Time value={entry.at} seconds /></td>
        <td>{entry.actor}</td>
        <th scope="row">
          <a class="name" href={router.link({ action: entry.action })}>{humanize(entry.action)}</a>
          <small class="muted below">{subjectOf(entry)}</small>
        </th>
        <td>{plant.pathOf(entry.assetId)}</td>
        <td class="prose">{entry.reason}</td>
        <td class="number">
          <Button small aria-label="Details of entry {entry.id}" onclick={() => (opened = entry)}>
            Details
          </Button>
        </td>
      {/snippet}
      {#snippet empty()}<Empty title="No entry matches" />{/snippet}
    </Table>
  </Card>
</Page>

{#if opened}<EntryDialog entry={opened} onclose={() => (opened = undefined)} />{/if}

<style>
  .filters {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(200px, 1fr));
    align-items: start;
    gap: 12px;
  }

  /* On a tablet, the button at the row's end needs the room. */
  .when :global(time) {
    white-space: normal;
  }
</style>
