<!-- The range that a page's charts share, with buttons to move it. -->
<script lang="ts">
  import Calendar from '@lucide/svelte/icons/calendar';
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import { clock, formatDuration, formatRange, router } from '../lib/index.ts';
  import { Button } from '../ui/index.ts';
  import RangeDialog from './RangeDialog.svelte';
  import type { TimeView } from './time-view.svelte.ts';

  /** `presets` offers the last hour, day, week and month of the view's home range. */
  let { view, presets = false }: { view: TimeView; presets?: boolean } = $props();

  const PRESETS_MS = [1, 24, 7 * 24, 30 * 24].map((hours) => hours * 3_600_000);
  let editing = $state(false);
</script>

<div class="row spread" role="group" aria-label="Time range">
  <span class="row range">
    <Button small variant="quiet" icon={Calendar} label="Type a range" onclick={() => (editing = true)} />
    <span>{formatRange(view.range.from, view.range.to)} <small class="muted">{clock.zone}</small></span>
  </span>
  <span class="row tools">
    {#each presets ? PRESETS_MS : [] as ms (ms)}
      <Button
        small
        variant="quiet"
        aria-pressed={Number(router.get('last')) * 1000 === ms}
        onclick={() => view.showLast(ms)}
      >
        {formatDuration(ms)}
      </Button>
    {/each}
    <Button small variant="quiet" icon={ChevronLeft} label="Earlier" onclick={() => view.pan(-0.5)} />
    <Button small variant="quiet" icon={ChevronRight} label="Later" onclick={() => view.pan(0.5)} />
    <Button small variant="quiet" icon={ZoomIn} label="Zoom in" onclick={() => view.zoom(0.5)} />
    <Button small variant="quiet" icon={ZoomOut} label="Zoom out" onclick={() => view.zoom(2)} />
    <Button
      small
      variant="quiet"
      icon={RotateCcw}
      label="Reset zoom"
      disabled={!view.zoomed}
      onclick={view.reset}
    />
  </span>
</div>

{#if editing}
  <RangeDialog
    title="Show a range"
    submitLabel="Show"
    range={view.range}
    onpick={view.show}
    onclose={() => (editing = false)}
  />
{/if}

<style>
  .range,
  .tools {
    gap: 2px;
  }

  .range {
    flex-wrap: nowrap;
  }
</style>
