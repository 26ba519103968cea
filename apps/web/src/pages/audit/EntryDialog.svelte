<script lang="ts">
  import { href, plant, type Schemas } from '../../lib/index.ts';
  import { Dialog, humanize, Table, Time } from '../../ui/index.ts';
  import { inWords } from '../governance/queries.ts';

  let { entry, onclose }: { entry: Schemas['AuditEntry']; onclose: () => void } = $props();

  const fieldsOf = (record: unknown): Map<string, string> =>
    new Map(Object.entries(record ?? {}).map(([field, value]) => [field, inWords(value)]));
  const before = $derived(fieldsOf(entry.before));
  const after = $derived(fieldsOf(entry.after));
  const changed = $derived(
    [...new Set([...before.keys(), ...after.keys()])].filter(
      (field) => before.get(field) !== after.get(field),
    ),
  );
</script>

<Dialog title="Entry {entry.id}: {humanize(entry.action).toLowerCase()}" wide {onclose}>
  <dl class="facts">
    <dt>Who and when</dt>
    <dd>{entry.actor}, <Time value={entry.at} seconds /></dd>
    <dt>Where</dt>
    <dd>{entry.assetId ? plant.pathOf(entry.assetId) || 'A removed asset' : 'Whole plant'}</dd>
    <dt>Why</dt>
    <dd class="prose">{entry.reason ?? 'Not given'}</dd>
    <dt>Record</dt>
    <dd><a href={href('/audit', { subject: entry.subjectId })} onclick={onclose}>{entry.subjectId}</a></dd>
    <dt>Hash</dt>
    <dd><code class="prose">{entry.hash}</code></dd>
  </dl>
  {#if changed.length > 0}
    <Table label="What changed" columns={['Field', 'Before', 'After']} items={changed}>
      {#snippet row(field)}
        <th scope="row">{humanize(field)}</th>
        <td class="prose">{before.get(field)}</td>
        <td class="prose">{after.get(field)}</td>
      {/snippet}
    </Table>
  {/if}
</Dialog>
