<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import { toastError } from '../lib/index.ts';
  import Spinner from './Spinner.svelte';
  import type { Icon } from './types.ts';

  interface Props extends Omit<HTMLButtonAttributes, 'onclick'> {
    variant?: 'primary' | 'secondary' | 'quiet' | 'danger';
    small?: boolean;
    icon?: Icon;
    /** Names a button that shows only an icon. */
    label?: string;
    href?: string;
    download?: string | boolean;
    busy?: boolean;
    /** While a returned promise is pending the button is busy; a rejection shows as a toast. */
    onclick?: (event: MouseEvent) => unknown;
    children?: Snippet;
  }

  let {
    variant = 'secondary',
    small = false,
    icon: Glyph,
    label,
    href,
    download,
    busy = false,
    onclick,
    children,
    ...rest
  }: Props = $props();

  let pending = $state(false);
  const classes = $derived(['button', variant, { small, square: !children }]);

  async function click(event: MouseEvent): Promise<void> {
    if (busy || pending) return event.preventDefault();
    try {
      const result = onclick?.(event);
      if (!(result instanceof Promise)) return;
      pending = true;
      await result;
    } catch (error) {
      toastError(error);
    } finally {
      pending = false;
    }
  }
</script>

{#snippet content()}
  {#if busy || pending}<Spinner />{:else if Glyph}<Glyph size={16} />{/if}
  {@render children?.()}
{/snippet}

{#if href}
  <a
    class={classes}
    {href}
    download={download === true ? '' : download || undefined}
    aria-label={label}
    title={label}
  >
    {@render content()}
  </a>
{:else}
  <button
    type="button"
    class={classes}
    aria-label={label}
    title={label}
    aria-busy={busy || pending}
    onclick={click}
    {...rest}
  >
    {@render content()}
  </button>
{/if}

<style>
  .button {
    --height: var(--control);
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    min-height: var(--height);
    padding: 0 12px;
    border: 1px solid var(--line-strong);
    border-radius: var(--radius);
    background: var(--surface);
    color: var(--text);
    font-weight: 520;
    text-decoration: none;
    white-space: nowrap;
    vertical-align: middle;
    cursor: pointer;
  }

  .button:hover:not(:disabled),
  .button[aria-pressed='true'] {
    background: var(--sunken);
  }

  .button:disabled {
    opacity: 0.5;
    cursor: not-allowed;
  }

  .primary {
    border-color: var(--primary);
    background: var(--primary);
    color: var(--on-primary);
  }

  .primary:hover:not(:disabled) {
    background: color-mix(in srgb, var(--primary) 86%, var(--surface));
  }

  .quiet {
    border-color: transparent;
    background: none;
    color: var(--muted);
  }

  .quiet:hover:not(:disabled),
  .quiet[aria-pressed='true'] {
    color: var(--text);
  }

  .danger {
    color: var(--alarm);
  }

  .small {
    --height: calc(var(--control) - 6px);
    padding: 0 9px;
    font-size: 0.8125rem;
  }

  .square {
    width: var(--height);
    padding: 0;
  }
</style>
