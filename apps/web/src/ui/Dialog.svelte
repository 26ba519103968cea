<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import Button from './Button.svelte';
  import Form from './Form.svelte';

  interface Props {
    title: string;
    /** Bind it, or leave it out and put the dialog in an `{#if}` that `onclose` ends. */
    open?: boolean;
    wide?: boolean;
    /** Makes the dialog a form. It closes when this succeeds, and shows what it throws. */
    onsubmit?: () => unknown;
    submitLabel?: string;
    danger?: boolean;
    disabled?: boolean;
    onclose?: () => void;
    children: Snippet;
  }

  let {
    title,
    open = $bindable(true),
    wide = false,
    onsubmit,
    submitLabel = 'Save',
    danger,
    disabled,
    onclose,
    children,
  }: Props = $props();

  const id = $props.id();
  let element = $state<HTMLDialogElement>();

  // The browser's own close returns the focus to what opened the dialog.
  const close = (): void => element?.close();

  function closed(): void {
    open = false;
    onclose?.();
  }

  async function submit(): Promise<void> {
    await onsubmit?.();
    close();
  }
</script>

{#if open}
  <dialog
    bind:this={element}
    class:wide
    aria-labelledby={id}
    onclose={closed}
    {@attach (node) => node.showModal()}
  >
    <h2 {id}>{title}</h2>
    {#if onsubmit}
      <Form onsubmit={submit} {submitLabel} {danger} {disabled}>
        {@render children()}
        {#snippet actions()}<Button onclick={close}>Cancel</Button>{/snippet}
      </Form>
    {:else}
      <div class="stack">{@render children()}</div>
    {/if}
    <div class="corner"><Button variant="quiet" small icon={X} label="Close" onclick={close} /></div>
  </dialog>
{/if}

<style>
  dialog {
    width: 500px;
    max-width: calc(100vw - 32px);
    padding: 20px;
    border: 1px solid var(--line);
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow);
    color: var(--text);
    text-align: left;
    white-space: normal;
  }

  dialog::backdrop {
    background: rgb(12 15 20 / 0.5);
  }

  .wide {
    width: 860px;
  }

  h2 {
    margin: 0 32px 16px 0;
    font-size: 1.0625rem;
  }

  .corner {
    position: absolute;
    top: 16px;
    right: 14px;
  }
</style>
