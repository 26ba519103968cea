<script lang="ts">
  import { api, toast, toIso, unwrap } from '../../lib/index.ts';
  import { Dialog, TextField } from '../../ui/index.ts';
  import MuteEndField from './MuteEndField.svelte';

  let { tag, ondone, onclose }: { tag: string; ondone?: () => unknown; onclose: () => void } = $props();

  let reason = $state('');
  let until = $state<number>();

  async function submit(): Promise<void> {
    const body = { tag, reason, until: until === undefined ? null : toIso(until) };
    await unwrap(api.POST('/api/v1/mutes', { body }));
    await ondone?.();
    toast(`${body.tag} is muted.`);
  }
</script>

<Dialog title="Mute {tag}" submitLabel="Mute" onsubmit={submit} {onclose}>
  <p>Every model goes on without it, and no alarm comes from it. Its samples are still stored.</p>
  <TextField label="Why" required maxlength={200} placeholder="Loose thermocouple" bind:value={reason} />
  <MuteEndField bind:value={until} />
</Dialog>
