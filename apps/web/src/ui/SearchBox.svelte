<script lang="ts">
  import Search from '@lucide/svelte/icons/search';
  import { onDestroy } from 'svelte';
  import { router } from '../lib/index.ts';

  interface Props {
    label: string;
    /** The query key that holds the text. */
    param?: string;
  }

  let { label, param = 'q' }: Props = $props();

  const PAUSE_MS = 200;
  let timer: number | undefined;

  function write(text: string): void {
    clearTimeout(timer);
    timer = window.setTimeout(() => router.set({ [param]: text }), PAUSE_MS);
  }

  onDestroy(() => clearTimeout(timer));
</script>

<div class="no-print">
  <span><Search size={15} /></span>
  <input
    type="search"
    aria-label={label}
    placeholder={label}
    value={router.get(param) ?? ''}
    oninput={(event) => write(event.currentTarget.value)}
  />
</div>

<style>
  div {
    position: relative;
    width: 260px;
    max-width: 100%;
  }

  span {
    position: absolute;
    inset: 0 auto 0 10px;
    display: flex;
    align-items: center;
    color: var(--muted);
    pointer-events: none;
  }

  input {
    width: 100%;
    padding-left: 32px;
  }
</style>
