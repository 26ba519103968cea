<!-- Wraps a table of incidents. On a phone, each row's cells go under its title, so that none is cut off. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { children }: { children: Snippet } = $props();
</script>

<div class="rows">{@render children()}</div>

<style>
  @media screen and (max-width: 760px) {
    .rows :global {
      thead tr:has(button) {
        display: flex;
        flex-wrap: wrap;
        gap: 8px 14px;
        padding: 10px 16px;
        border-bottom: 1px solid var(--line);
      }

      thead tr:has(button) th {
        padding: 0;
        border: 0;
      }

      thead:not(:has(button)) {
        position: absolute;
        width: 1px;
        overflow: hidden;
        clip-path: inset(50%);
      }

      tbody tr {
        position: relative;
        display: flex;
        flex-wrap: wrap;
        gap: 6px 16px;
        padding: 10px 16px;
        border-bottom: 1px solid var(--line);
      }

      tbody tr:has(.pick) {
        padding-left: 44px;
      }

      tbody tr td {
        padding: 0;
        border: 0;
        white-space: normal;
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
