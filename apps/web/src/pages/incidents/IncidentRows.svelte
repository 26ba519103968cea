<!-- Wraps a table of incidents. On a phone its cells speak for themselves, and need no headings. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { children }: { children: Snippet } = $props();
</script>

<div class="rows">{@render children()}</div>

<style>
  @media screen and (max-width: 760px) {
    .rows :global {
      td::before {
        display: none;
      }

      tbody tr:has(.pick) {
        padding-left: 44px;
      }

      td.pick {
        position: absolute;
        left: 16px;
      }

      td:has(.what) {
        width: 100%;
      }

      td:has(> .none:only-child) {
        display: none;
      }
    }
  }
</style>
