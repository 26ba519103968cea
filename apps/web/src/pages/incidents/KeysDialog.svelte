<script lang="ts">
  import { Checkbox, Dialog } from '../../ui/index.ts';
  import { COMMAND_KEYS, shortcuts } from './triage.svelte.ts';

  let { onclose }: { onclose: () => void } = $props();

  const KEYS = [
    ['j', 'Next incident'],
    ['k', 'Previous incident'],
    ['Enter', 'Open it'],
    ['x', 'Select it'],
    ...Object.entries(COMMAND_KEYS).map(([key, entry]) => [key, entry?.label]),
    ['/', 'Search'],
    ['?', 'Show these keys'],
  ];
  let on = $state(shortcuts.on);
</script>

<Dialog title="Keys" {onclose}>
  <p class="muted">A key acts on the selected incidents, or else on the one in focus.</p>
  <dl class="facts">
    {#each KEYS as [key, label] (key)}
      <dt><kbd>{key}</kbd></dt>
      <dd>{label}</dd>
    {/each}
  </dl>
  <Checkbox label="Use these keys" bind:checked={() => on, (next) => (shortcuts.on = on = Boolean(next))} />
</Dialog>
