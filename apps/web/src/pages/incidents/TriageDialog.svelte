<script lang="ts">
  import AssignDialog from './AssignDialog.svelte';
  import CloseDialog from './CloseDialog.svelte';
  import ShelveDialog from './ShelveDialog.svelte';
  import type { Triage } from './triage.svelte.ts';

  let { triage }: { triage: Triage } = $props();
  const DIALOGS = { close: CloseDialog, shelve: ShelveDialog, assign: AssignDialog };
</script>

{#if triage.pending}
  {@const Form = DIALOGS[triage.pending.command]}
  <Form incidents={triage.pending.incidents} ondone={triage.ondone} onclose={triage.dismiss} />
{/if}
