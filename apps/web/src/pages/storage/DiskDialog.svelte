<script lang="ts">
  import { untrack } from 'svelte';
  import { api, unwrap } from '../../lib/index.ts';
  import { Dialog, NumberField } from '../../ui/index.ts';

  interface Props {
    statedBytes: number | null;
    onsaved: () => Promise<void>;
    onclose: () => void;
  }

  let { statedBytes, onsaved, onclose }: Props = $props();

  const GB = 1e9;
  let gigabytes = $state(untrack(() => (statedBytes ? statedBytes / GB : undefined)));

  async function save(): Promise<void> {
    await unwrap(
      api.PATCH('/api/v1/storage', { body: { diskBytes: gigabytes ? Math.round(gigabytes * GB) : null } }),
    );
    await onsaved();
  }
</script>

<Dialog title="State the disk's size" onsubmit={save} {onclose}>
  <NumberField
    label="Room for this database, in GB"
    hint="The disk's size, less what else is on it, such as other databases and the write-ahead log. Leave it empty if you do not know."
    min={0.001}
    bind:value={gigabytes}
  />
</Dialog>
