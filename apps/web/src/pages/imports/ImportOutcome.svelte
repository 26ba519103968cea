<script lang="ts">
  import { formatNumber, href, plural, session, type Schemas } from '../../lib/index.ts';
  import { Button, Card, Table } from '../../ui/index.ts';
  import FileReadings from './FileReadings.svelte';
  import ImportUndo from './ImportUndo.svelte';
  import PlanNotices from './PlanNotices.svelte';
  import TagMapping from './TagMapping.svelte';

  interface Props {
    detail: Schemas['ImportDetail'];
    outcome: Schemas['ImportOutcome'];
    reload: () => Promise<void>;
  }

  let { detail, outcome, reload }: Props = $props();

  /** More would not fit in an address, nor make one model. */
  const MOST_LINKED_TAGS = 150;

  const stored = $derived(outcome.added + outcome.replaced);
  const counts = $derived(
    [
      { what: 'Stored', why: 'New', count: outcome.added },
      { what: 'Stored', why: 'In the place of another value for that tag and time', count: outcome.replaced },
      { what: 'Not stored', why: 'The same value was there already', count: outcome.unchanged },
      { what: 'Not stored', why: 'A later line has the same tag and time', count: outcome.repeated },
      { what: 'Not stored', why: 'You left the tag out', count: outcome.leftOut },
    ].filter(({ count }) => count > 0),
  );
  const remarks = $derived(
    [
      `${plural(outcome.read, 'sample')} read.`,
      outcome.createdTags > 0 && `${plural(outcome.createdTags, 'new tag')}.`,
      outcome.bad > 0 && `${plural(outcome.bad, 'bad sample')}, kept with the reason in place of a value.`,
      outcome.skippedLines > 0 && `${plural(outcome.skippedLines, 'line')} skipped; the reasons are below.`,
    ].filter(Boolean),
  );
  const summaries = $derived(detail.reading?.files.flatMap(({ summary }) => summary ?? []) ?? []);
  const tagNames = $derived(detail.existingTags.map(({ name }) => name));
  const newModel = $derived(
    href('/models/new', {
      asset: detail.assetId,
      tag: !detail.assetId && tagNames.length <= MOST_LINKED_TAGS ? tagNames : [],
    }),
  );
  const trends = $derived(
    href('/trends', {
      tag: tagNames.slice(0, 6),
      from: summaries.map(({ first }) => first).sort()[0],
      to: summaries
        .map(({ last }) => last)
        .sort()
        .at(-1),
    }),
  );
</script>

<div class="stack">
  {#if detail.status === 'stored'}
    <Card
      title={stored > 0 ? `${plural(stored, 'sample')} stored` : 'Nothing changed'}
      description={remarks.join(' ')}
      flush
    >
      {#snippet actions()}
        <Button href={trends}>See the trends</Button>
        {#if session.can('operate')}
          <Button variant="primary" href={newModel}>Create a model</Button>
        {/if}
      {/snippet}
      <Table
        label="What became of the samples"
        columns={['Outcome', 'Why', { label: 'Samples', number: true }]}
        items={counts}
      >
        {#snippet row({ what, why, count })}
          <td>{what}</td>
          <td>{why}</td>
          <td class="number">{formatNumber(count)}</td>
        {/snippet}
      </Table>
    </Card>
  {/if}
  <ImportUndo {detail} {outcome} {reload} />
  {#if detail.plan}<PlanNotices plan={detail.plan} />{/if}
  {#if detail.reading}
    <FileReadings files={detail.reading.files} />
    <TagMapping {detail} tags={detail.reading.tags} mapping={detail.mapping} />
  {/if}
</div>
