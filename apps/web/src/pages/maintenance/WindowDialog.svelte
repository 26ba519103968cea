<script lang="ts">
  import { untrack } from 'svelte';
  import { api, clock, router, toIso, toMs, unwrap, useZoneOf, type Schemas } from '../../lib/index.ts';
  import { AssetField } from '../../parts/index.ts';
  import { Dialog, TextField, TimeField } from '../../ui/index.ts';

  interface Props {
    /** Without one, a new window is planned. */
    planned?: Schemas['MaintenanceWindow'];
    ondone: () => unknown;
    onclose: () => void;
  }

  let { planned, ondone, onclose }: Props = $props();

  const before = untrack(() => planned);
  const now = Math.floor(Date.now() / 60_000) * 60_000;

  let assetId = $state(before?.assetId ?? router.get('asset'));
  let from = $state<number | undefined>(before ? toMs(before.from) : now);
  let to = $state<number | undefined>(before ? toMs(before.to) : now + 8 * 3_600_000);
  let reason = $state(before?.reason ?? '');
  useZoneOf(() => assetId);

  async function save(): Promise<void> {
    if (!assetId || from === undefined || to === undefined) return;
    const body = { from: toIso(from), to: toIso(to), reason };
    await unwrap(
      before
        ? api.PATCH('/api/v1/maintenance-windows/{id}', {
            params: { path: { id: before.id } },
            body: { ...body, revision: before.revision },
          })
        : api.POST('/api/v1/maintenance-windows', { body: { ...body, assetId } }),
    ).finally(ondone);
  }
</script>

<Dialog title={before ? 'Change the window' : 'Plan maintenance'} onsubmit={save} {onclose}>
  {#if !before}<AssetField
      label="Unit or machine"
      hint="It covers everything within."
      bind:value={assetId}
    />{/if}
  <TextField
    label="Work"
    required
    maxlength={200}
    placeholder="Replace the grinding rollers"
    bind:value={reason}
  />
  <TimeField label="From" hint="In {clock.zone}." required bind:value={from} />
  <TimeField label="Until" required bind:value={to} />
</Dialog>
