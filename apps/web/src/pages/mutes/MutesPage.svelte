<script lang="ts">
  import VolumeOff from '@lucide/svelte/icons/volume-off';
  import {
    api,
    formatTime,
    href,
    paged,
    plant,
    router,
    session,
    unwrap,
    useZoneOf,
  } from '../../lib/index.ts';
  import { AssetFilter, tagLabel } from '../../parts/index.ts';
  import { Button, Card, Empty, Page, SearchBox, sortQuery, Table, Tabs } from '../../ui/index.ts';
  import { endMute, untilText } from './mutes.ts';

  const TABS = [
    { id: 'active', label: 'In force' },
    { id: 'ended', label: 'Ended' },
  ];

  const COLUMNS = [
    { label: 'Tag', sort: 'tag' },
    { label: 'Why', sort: 'reason' },
    { label: 'When', sort: 'from' },
    { label: 'Actions', hidden: true },
  ] as const;

  const active = $derived(router.get('tab') !== 'ended');
  const mutes = paged(
    (cursor, signal) =>
      unwrap(
        api.GET('/api/v1/mutes', {
          params: {
            query: {
              assetId: router.get('asset'),
              active,
              search: router.get('q'),
              ...sortQuery(COLUMNS),
              cursor,
            },
          },
          signal,
        }),
      ),
    { refreshOn: ['mute'] },
  );
  useZoneOf(() => router.get('asset'));
</script>

<Page
  title="Muted tags"
  description="Models go on without these tags. A fault that shows only in one of them is not seen."
>
  <div class="row"><SearchBox label="Search the mutes" /><AssetFilter /></div>
  <Tabs label="Mutes" tabs={TABS} />
  <Card flush>
    <Table label="Muted tags" columns={COLUMNS} serverSearch={router.get('q')} items={mutes}>
      {#snippet row(mute)}
        <th scope="row">
          <a class="name" href={href('/trends', { tag: mute.tag })}>{tagLabel(mute.tag)}</a>
          {#if tagLabel(mute.tag) !== mute.tag}<small class="muted below">{mute.tag}</small>{/if}
          <small class="muted below">{plant.pathOf(mute.assetId)}</small>
        </th>
        <td><span class="prose">{mute.reason}</span><small class="muted below">{mute.createdBy}</small></td>
        <td>
          From {formatTime(mute.from)}
          <small class="muted below">{untilText(mute)}{mute.endedBy ? `, by ${mute.endedBy}` : ''}</small>
        </td>
        <td class="number">
          {#if mute.active && session.can('operate')}
            <Button small onclick={() => endMute(mute).finally(mutes.reload)}>Mark as repaired</Button>
          {/if}
        </td>
      {/snippet}
      {#snippet empty()}
        <Empty title={active ? 'No tag is muted' : 'No mute has ended'} icon={VolumeOff}>
          Mute a broken sensor from the list of tags, or when you close its incident as a sensor fault.
          {#snippet actions()}<Button href="/tags">Go to the tags</Button>{/snippet}
        </Empty>
      {/snippet}
    </Table>
  </Card>
</Page>
