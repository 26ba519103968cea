<script lang="ts">
  import { untrack } from 'svelte';
  import { api, clock, router, toIso, toMs, unwrap, useZoneOf } from '../../lib/index.ts';
  import { AssetField } from '../../parts/index.ts';
  import { Dialog, Segments, TextField, TimeField } from '../../ui/index.ts';
  import type { Entry } from './entries.ts';

  interface Props {
    /** Without one, an entry is added. */
    entry?: Entry;
    ondone: () => unknown;
    onclose: () => void;
  }

  let { entry, ondone, onclose }: Props = $props();

  const before = untrack(() => entry);
  const msOf = (text?: string | null): number | undefined => (text ? toMs(text) : undefined);
  const isoOf = (ms?: number): string | null => (ms === undefined ? null : toIso(ms));

  let assetId = $state(before?.assetId ?? router.get('asset'));
  let kind = $state<Entry['kind']>(before?.kind ?? 'failure');
  let description = $state(before?.description ?? '');
  let time = $state(msOf(before?.time));
  let firstSigns = $state(msOf(before?.firstSignsAt));
  let backInService = $state(msOf(before?.backInServiceAt));
  useZoneOf(() => assetId);

  async function save(): Promise<void> {
    if (!assetId || time === undefined) return;
    const times = {
      time: toIso(time),
      firstSignsAt: isoOf(firstSigns),
      backInServiceAt: isoOf(backInService),
    };
    const body = { assetId, kind, description, ...times };
    await unwrap(
      before
        ? api.PATCH('/api/v1/failure-log/{id}', {
            params: { path: { id: before.id } },
            body: { ...body, revision: before.revision },
          })
        : api.POST('/api/v1/failure-log', { body }),
    ).finally(ondone);
  }
</script>

<Dialog title={before ? 'Correct the entry' : 'Add an entry'} onsubmit={save} {onclose}>
  <AssetField label="Machine" bind:value={assetId} />
  <Segments
    label="Kind"
    options={[
      { value: 'failure', label: 'Failure' },
      { value: 'repair', label: 'Repair' },
    ]}
    bind:value={kind}
  />
  <TextField
    label="Description"
    maxlength={500}
    placeholder="Drive-end bearing seized"
    bind:value={description}
  />
  <TimeField
    label={kind === 'failure' ? 'Failed at' : 'Work began at'}
    hint="In {clock.zone}."
    required
    bind:value={time}
  />
  <TimeField
    label="First signs"
    hint={kind === 'failure'
      ? 'Empty takes the 14 days before as not healthy.'
      : 'Empty takes it as healthy until the work began.'}
    bind:value={firstSigns}
  />
  <TimeField label="Back in service" hint="Empty takes a day." bind:value={backInService} />
</Dialog>
