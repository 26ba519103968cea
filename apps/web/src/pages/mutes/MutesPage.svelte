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
  import { AssetFilter } from '../../parts/index.ts';
  import { Button, Card, Empty, Page, SearchBox, Table, Tabs } from '../../ui/index.ts';
  import { endMute, untilText } from './mutes.ts';

  const TABS = [
    { id: 'active', label: 'In force' },
    { id: 'ended', label: 'Ended' },
  ];

  const active = $derived(router.get('tab') !== 'ended');
  const mutes = paged(
    (cursor, signal) =>
      unwrap(
        api.GET('/api/v1/mutes', {
          params: { query: { assetId: router.get('asset'), active, cursor } },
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
    <Table
      label="Muted tags"
      columns={[
        { label: 'Tag', sort: ({ tag }) => tag },
        'Why',
        { label: 'When', sort: ({ from }) => from },
        { label: 'Actions', hidden: true },
      ]}
      searchIn={({ tag, reason, assetId }) => [tag, reason, plant.pathOf(assetId)]}
      items={mutes}
    >
      {#snippet row(mute)}
        <th scope="row">
          <a class="name" href={href('/trends', { tag: mute.tag })}>{mute.tag}</a>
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
