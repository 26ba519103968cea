<!-- Lies over a plotting area, and gives it shaded ranges, the shared cursor, and picking by pointer or keys. -->
<script lang="ts">
  import { formatTime, type TimeRange } from '../lib/index.ts';
  import { colourOf, type Shade } from './series.ts';
  import type { TimeView } from './time-view.svelte.ts';

  interface Props {
    label: string;
    view: TimeView;
    shades?: readonly Shade[];
    /** The values at the cursor, for screen readers. */
    reading?: string;
    /** Takes a dragged range in place of zooming to it. */
    onpick?: (range: TimeRange) => void;
  }

  let { label, view, shades = [], reading = '', onpick }: Props = $props();

  const KEY_STEPS = 100;
  const SHORTEST_DRAG_PX = 5;

  let width = $state(1);
  let anchor = $state<number>();

  const { from, to } = $derived(view.range);
  const within = (time: number): number => Math.min(to, Math.max(from, time));
  const percent = (time: number): string => `${(100 * (within(time) - from)) / (to - from)}%`;
  const length = (a: number, b: number): string =>
    `${(100 * Math.abs(within(b) - within(a))) / (to - from)}%`;

  function follow(event: PointerEvent & { currentTarget: HTMLElement }): void {
    const share = (event.clientX - event.currentTarget.getBoundingClientRect().left) / width;
    view.cursor = within(from + share * (to - from));
  }

  function press(event: PointerEvent & { currentTarget: HTMLElement }): void {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    follow(event);
    anchor = view.cursor;
  }

  function finish(): void {
    const [start, end] = [anchor, view.cursor];
    anchor = undefined;
    if (start === undefined || end === undefined) return;
    if ((Math.abs(end - start) / (to - from)) * width < SHORTEST_DRAG_PX) return;
    (onpick ?? view.show)({ from: Math.round(Math.min(start, end)), to: Math.round(Math.max(start, end)) });
  }

  function leave(): void {
    anchor = undefined;
    view.cursor = undefined;
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const at = view.cursor ?? from;
    const step = (to - from) / KEY_STEPS;
    const moves: Record<string, number> = {
      ArrowLeft: at - step,
      ArrowRight: at + step,
      PageDown: at - 10 * step,
      PageUp: at + 10 * step,
      Home: from,
      End: to,
    };
    const commands: Record<string, () => void> = {
      Enter: finish,
      Escape: () => (anchor = undefined),
      '+': () => view.zoom(0.5),
      '-': () => view.zoom(2),
      '0': view.reset,
    };
    if (event.key in moves) {
      anchor = event.shiftKey ? (anchor ?? at) : undefined;
      view.cursor = within(moves[event.key]);
    } else if (event.key in commands) commands[event.key]();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }
</script>

<div
  class="overlay"
  role="slider"
  tabindex="0"
  aria-label="{label}. Arrows move the cursor; Shift and arrows select; Enter {onpick
    ? 'picks'
    : 'zooms to'} the selection."
  aria-valuemin={from}
  aria-valuemax={to}
  aria-valuenow={Math.round(view.cursor ?? from)}
  aria-valuetext="{formatTime(view.cursor ?? from)} {reading}"
  bind:clientWidth={width}
  onpointerdown={press}
  onpointermove={follow}
  onpointerup={finish}
  onpointercancel={leave}
  onpointerleave={(event) => event.pointerType === 'mouse' && leave()}
  onblur={() => (anchor = undefined)}
  ondblclick={() => view.zoomed && view.reset()}
  {onkeydown}
>
  {#each shades.filter((shade) => shade.to >= from && shade.from <= to) as shade, index (index)}
    <div
      class={['shade', { hatched: shade.hatched }]}
      style:--shade={colourOf(shade)}
      style:left={percent(shade.from)}
      style:width={length(shade.from, shade.to)}
      title={shade.label}
    ></div>
  {/each}
  {#if view.cursor !== undefined}
    {#if anchor !== undefined}
      <div
        class="selection"
        style:left={percent(Math.min(anchor, view.cursor))}
        style:width={length(anchor, view.cursor)}
      ></div>
    {/if}
    <div class="cursor no-print" style:left={percent(view.cursor)}></div>
  {/if}
</div>

<style>
  .overlay {
    position: absolute;
    inset: 0;
    cursor: crosshair;
    touch-action: pan-y;
    user-select: none;
  }

  .overlay > div {
    position: absolute;
    inset-block: 0;
  }

  .shade {
    min-width: 2px;
    background: var(--shade);
  }

  .hatched {
    background: repeating-linear-gradient(135deg, var(--shade) 0 3px, transparent 3px 7px), var(--shade);
  }

  .selection {
    border-inline: 1px solid var(--accent);
    background: var(--shade-info);
  }

  .cursor {
    border-left: 1px solid var(--muted);
    pointer-events: none;
  }
</style>
