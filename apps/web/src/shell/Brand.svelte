<script lang="ts">
  let { size = 26 }: { size?: number } = $props();
</script>

<span><img src="/favicon.svg" alt="" width={size} height={size} /> Prodrome</span>

<style>
  span {
    display: inline-flex;
    align-items: center;
    gap: 9px;
    color: var(--text);
    font-size: 1rem;
    font-weight: 650;
    letter-spacing: -0.015em;
  }
</style>
