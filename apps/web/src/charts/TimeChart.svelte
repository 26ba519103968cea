<script lang="ts">
  import type { Snippet } from 'svelte';
  import uPlot from 'uplot';
  import 'uplot/dist/uPlot.min.css';
  import { formatTime, formatValue, isNumber, type TimeRange } from '../lib/index.ts';
  import { MARGIN, penOf, plotData, plotOptions, type PlotLook } from './plot-options.ts';
  import { colourOf, longestStep, nearestIndex, type Line, type Shade } from './series.ts';
  import type { TimeView } from './time-view.svelte.ts';
  import TimeOverlay from './TimeOverlay.svelte';

  interface Props {
    title: string;
    /** Follows the title quietly, such as a tag's description. */
    note?: string;
    unit?: string | null;
    lines: readonly Line[];
    view: TimeView;
    shades?: readonly Shade[];
    /** Leaves the shades out of the key, where a chart above has named them. */
    hideShadeKey?: boolean;
    height?: number;
    loading?: boolean;
    /** A logarithmic axis. Values must be above zero. */
    log?: boolean;
    /** Takes a dragged range in place of zooming to it. */
    onpick?: (range: TimeRange) => void;
    /** Badges or buttons beside the title. */
    extras?: Snippet;
  }

  let {
    title,
    note,
    unit,
    lines,
    view,
    shades = [],
    hideShadeKey = false,
    height = 170,
    loading = false,
    log = false,
    onpick,
    extras,
  }: Props = $props();

  let width = $state(0);
  let plot = $state.raw<uPlot>();

  const pens = $derived(lines.map(penOf));
  // As text, so that new data with the same look keeps the plot.
  const look = $derived(JSON.stringify({ pens, unit: unit ?? '', log } satisfies PlotLook));
  const data = $derived(plotData(lines));
  const reaches = $derived(
    lines.map(({ times }) => Math.max(longestStep(times), (view.range.to - view.range.from) / 100)),
  );
  const readings = $derived(
    lines.map(({ times, values }, index) =>
      view.cursor === undefined
        ? ''
        : formatValue(values[nearestIndex(times, view.cursor, reaches[index])], unit),
    ),
  );
  const inView = (from: number, to = from): boolean => to >= view.range.from && from <= view.range.to;
  const empty = $derived(
    !lines.some(({ times, values }) => times.some((time, row) => inView(time) && isNumber(values[row]))),
  );
  const shadeKinds = $derived(
    hideShadeKey
      ? []
      : [
          ...new Map(
            shades.filter(({ from, to }) => inView(from, to)).map((shade) => [shade.label, shade]),
          ).values(),
        ],
  );

  // As a share of the width, so that the shades stretch with the drawing on paper.
  const share = (pixels: number): string => `${(100 * pixels) / (width || Infinity)}%`;

  function draw(node: HTMLElement): () => void {
    const made = new uPlot(
      { ...plotOptions(JSON.parse(look) as PlotLook), width: 300, height },
      undefined,
      node,
    );
    plot = made;
    return () => made.destroy();
  }

  $effect(() => {
    const [current, columns, { from, to }, size] = [plot, data, view.range, { width, height }];
    if (!current || size.width === 0 || current.series.length !== columns.length) return;
    current.batch(() => {
      current.setSize(size);
      current.setData(columns, false);
      current.setScale('x', { min: from, max: to });
    });
  });
</script>

<figure aria-busy={loading}>
  <figcaption>
    <span class="row">
      <strong>{title}</strong>{#if note}<small class="muted">{note}</small>{/if}{@render extras?.()}
    </span>
    <small class="key">
      {#if view.cursor !== undefined}<span class="no-print">
          {formatTime(view.cursor, { seconds: true })}
        </span>{/if}
      {#each lines as line, index (index)}
        <span>
          {#if lines.length > 1}
            <svg width="18" height="10" aria-hidden="true" style:color="var({pens[index].colour})">
              {#if line.role === 'expected' && line.low}<rect
                  width="18"
                  height="10"
                  fill="currentColor"
                  opacity="0.18"
                />{/if}
              <path
                d="M0 5h18"
                stroke="currentColor"
                stroke-width="1.75"
                stroke-dasharray={pens[index].dash.join(' ')}
              />
            </svg>
            {line.label}
          {/if}
          {#if readings[index]}<b>{readings[index]}</b>{/if}
        </span>
      {/each}
      {#each shadeKinds as shade (shade.label)}
        <span>
          <i class:hatched={shade.hatched} style:--shade={colourOf(shade)}></i>{shade.label}
        </span>
      {/each}
    </small>
  </figcaption>
  <div class="frame" style:height="{height}px" bind:clientWidth={width}>
    <div class="canvas" aria-hidden="true" {@attach draw}></div>
    <div
      class="area"
      style:inset="{MARGIN.top}px {share(MARGIN.right)}
      {MARGIN.bottom}px {share(MARGIN.left)}"
    >
      {#if empty}<p class="muted">{loading ? 'Loading…' : 'No data in this range'}</p>{/if}
      <TimeOverlay
        label={title}
        {view}
        {shades}
        {onpick}
        reading={lines.map(({ label }, index) => `${label} ${readings[index]}`).join(', ')}
      />
    </div>
  </div>
</figure>

<style>
  figure {
    min-width: 0;
  }

  figcaption {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 12px;
    min-height: 26px;
  }

  figcaption > .row {
    flex: none;
    max-width: 65%;
  }

  strong {
    font-weight: 550;
  }

  /* One line, whatever the cursor adds: the chart must not move under the pointer. */
  .key {
    display: flex;
    justify-content: end;
    gap: 12px;
    overflow: hidden;
    padding-right: 16px;
    color: var(--muted);
    font-variant-numeric: tabular-nums;
    white-space: nowrap;
  }

  .key span {
    display: flex;
    align-items: center;
    gap: 5px;
  }

  b {
    color: var(--text);
    font-weight: 550;
  }

  i {
    width: 12px;
    height: 12px;
    border: 1px solid var(--shade);
    border-radius: 2px;
    background: var(--shade);
  }

  .hatched {
    background: repeating-linear-gradient(135deg, var(--shade) 0 3px, transparent 3px 6px), var(--shade);
  }

  .frame {
    position: relative;
  }

  .canvas,
  .area {
    position: absolute;
  }

  .canvas {
    inset: 0;
    overflow: hidden;
  }

  .area {
    display: grid;
    place-items: center;
  }

  /* A phone has no room for the key beside the title. */
  @media screen and (max-width: 760px) {
    figcaption,
    .key {
      flex-wrap: wrap;
      justify-content: start;
      gap: 0 12px;
    }

    figcaption > .row {
      max-width: 100%;
    }

    .key .no-print {
      order: 1;
    }
  }

  /* Paper is laid out after scripts have had their turn, so the drawing is stretched to fit it. */
  @media print {
    .canvas :global(:is(.uplot, .u-wrap)) {
      width: 100% !important;
    }
  }
</style>
