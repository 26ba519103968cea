<script lang="ts">
  import Spinner from './Spinner.svelte';
</script>

<p class="muted" role="status" aria-busy="true"><Spinner /> Loading…</p>

<style>
  p {
    display: flex;
    align-items: center;
    justify-content: center;
    gap: 8px;
    padding: 36px;
    /* A quick answer never shows it. */
    animation: appear 0.2s 0.25s backwards;
  }

  @keyframes appear {
    from {
      visibility: hidden;
    }
  }
</style>
