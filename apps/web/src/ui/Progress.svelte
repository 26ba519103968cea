<script lang="ts">
  interface Props {
    label: string;
    /** From 0 to 1. */
    value: number;
    hideLabel?: boolean;
  }

  let { label, value, hideLabel = false }: Props = $props();
  const percent = $derived(Math.floor(100 * Math.min(1, Math.max(0, value))));
</script>

<div class="progress">
  {#if !hideLabel}<span class="label">{label}</span>{/if}
  <div class="track" role="progressbar" aria-label={label} aria-valuenow={percent}>
    <div class="bar" style:width="{percent}%"></div>
  </div>
  <small class="muted number">{percent}%</small>
</div>

<style>
  .progress {
    display: grid;
    grid-template-columns: minmax(70px, 1fr) 4.5ch;
    align-items: center;
    gap: 2px 8px;
  }

  .label {
    grid-column: 1 / -1;
  }

  .track {
    height: 6px;
    overflow: hidden;
    border-radius: 3px;
    background: var(--line);
  }

  .bar {
    height: 100%;
    background: var(--accent);
    transition: width 0.3s;
  }
</style>
