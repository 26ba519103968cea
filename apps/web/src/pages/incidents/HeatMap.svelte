<!-- Each tag's distance from expected over time, in the order in which they left their healthy bands. -->
<script lang="ts">
  import { MARGIN, TimeOverlay, type TimeView } from '../../charts/index.ts';
  import { nearestIndex } from '../../charts/series.ts';
  import { formatClock, formatSigned, formatTime, theme, type Schemas } from '../../lib/index.ts';
  import { FULL_AT, strength, toColumns } from './heat.ts';

  let { evidence, view }: { evidence: Schemas['Evidence']; view: TimeView } = $props();

  const COLUMNS = 240;
  const ROW_PX = 20;
  const LATEST = Number.MAX_SAFE_INTEGER;

  const tags = $derived(
    evidence.tags
      .filter(({ context }) => !context)
      .sort((a, b) => (a.leftBandAt ?? LATEST) - (b.leftBandAt ?? LATEST)),
  );
  const { from, to } = $derived(view.range);
  const row = $derived(
    view.cursor === undefined ? -1 : nearestIndex(evidence.times, view.cursor, 2 * evidence.stepMs),
  );
  const readings = $derived(
    tags.map(({ actual, expected, unit }) => {
      const [value, usual] = [actual[row] ?? null, expected[row] ?? null];
      return value === null || usual === null ? '' : formatSigned(value - usual, unit, 2);
    }),
  );

  function paint(canvas: HTMLCanvasElement): void {
    [canvas.width, canvas.height] = [COLUMNS, tags.length];
    const pen = canvas.getContext('2d');
    if (!pen) return;
    const [high, low, none] = (['--chart-limit', '--chart-1', '--line'] as const).map((name) =>
      theme.token(name),
    );
    tags.forEach(({ bands }, line) =>
      toColumns(evidence.times, bands, evidence.stepMs, view.range, COLUMNS).forEach((value, column) => {
        pen.fillStyle = value === null ? none : value > 0 ? high : low;
        pen.globalAlpha = value === null ? 0.6 : strength(value);
        pen.fillRect(column, line, 1, 1);
      }),
    );
  }
</script>

<figure>
  <figcaption class="row spread" style:padding-right="{MARGIN.right}px">
    <strong>What moved first</strong>
    <small class="row muted">
      <span><i class="mark"></i> Left its band</span>
      <span title="The full colour is {FULL_AT} times as far from expected as the edge of the band.">
        Low <i class="scale"></i> High
      </span>
    </small>
  </figcaption>
  <div class="map" style:margin="4px {MARGIN.right}px 0 {MARGIN.left}px">
    <canvas aria-hidden="true" {@attach paint}></canvas>
    <ol class="plain-list">
      {#each tags as { tag, label, leftBandAt }, index (tag)}
        <li style:height="{ROW_PX}px" class:muted={leftBandAt === null}>
          {#if leftBandAt !== null}
            <time title={formatTime(leftBandAt)}>
              {formatClock(leftBandAt, { seconds: evidence.stepMs < 60_000 })}
            </time>
            {#if leftBandAt >= from && leftBandAt <= to}
              <i class="mark" style:left="{(100 * (leftBandAt - from)) / (to - from)}%"></i>
            {/if}
          {/if}
          <span class="label">{label}</span>
          {#if readings[index]}<b class="label no-print">{readings[index]}</b>{/if}
        </li>
      {/each}
    </ol>
    <TimeOverlay
      label="What moved first"
      {view}
      reading={tags.map(({ label }, index) => `${label} ${readings[index]}`).join(', ')}
    />
  </div>
  <small class="row spread muted" style:margin="2px {MARGIN.right}px 0 {MARGIN.left}px">
    <span>{formatTime(from)}</span><span>{formatTime(to)}</span>
  </small>
</figure>

<style>
  strong {
    font-weight: 550;
  }

  figcaption small {
    gap: 14px;
  }

  .map {
    position: relative;
    outline: 1px solid var(--line);
  }

  canvas {
    position: absolute;
    width: 100%;
    height: 100%;
    image-rendering: pixelated;
  }

  li {
    position: relative;
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 8px;
    padding: 0 2px;
    font-size: 0.75rem;
    line-height: 1.25;
  }

  li + li {
    border-top: 1px solid var(--surface);
  }

  time {
    position: absolute;
    right: calc(100% + 8px);
    color: var(--muted);
    font-variant-numeric: tabular-nums;
  }

  .label {
    position: relative;
    overflow: hidden;
    padding: 0 4px;
    border-radius: 3px;
    background: color-mix(in srgb, var(--surface) 85%, transparent);
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  b {
    flex: none;
    color: var(--text);
    font-weight: 550;
  }

  i {
    display: inline-block;
    height: 11px;
    vertical-align: -1px;
  }

  .mark {
    border-left: 2px solid var(--text);
  }

  li .mark {
    position: absolute;
    height: 100%;
  }

  .scale {
    width: 70px;
    border-radius: 2px;
    background: linear-gradient(to right, var(--chart-1), var(--surface) 45% 55%, var(--chart-limit));
  }
</style>
