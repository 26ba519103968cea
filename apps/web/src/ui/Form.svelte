<script lang="ts">
  import type { Snippet } from 'svelte';
  import { toProblem, type Problem } from '../lib/index.ts';
  import Button from './Button.svelte';
  import ErrorNotice from './ErrorNotice.svelte';

  interface Props {
    /** What it throws is shown above the buttons, and the fields keep their values. */
    onsubmit: () => unknown;
    submitLabel: string;
    danger?: boolean;
    disabled?: boolean;
    /** Buttons beside the one that submits. */
    actions?: Snippet;
    children?: Snippet;
  }

  let { onsubmit, submitLabel, danger = false, disabled = false, actions, children }: Props = $props();

  let busy = $state(false);
  let error = $state<Problem>();

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (busy) return;
    [busy, error] = [true, undefined];
    try {
      await onsubmit();
    } catch (thrown) {
      error = toProblem(thrown);
    } finally {
      busy = false;
    }
  }
</script>

<form class="stack" onsubmit={submit}>
  {@render children?.()}
  <ErrorNotice {error} />
  <div class="row">
    <Button type="submit" variant={danger ? 'danger' : 'primary'} {busy} {disabled}>{submitLabel}</Button>
    {@render actions?.()}
  </div>
</form>
