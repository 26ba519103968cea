import type { Clock } from '../text/clock.ts';
import { type Axis, linearAxis, logAxis, timeAxis } from './axes.ts';
import { type Html, html } from './html.ts';

const MARGIN = { left: 56, right: 30, top: 6, bottom: 22 };
const SIZES = { wide: { width: 1080, height: 250 }, small: { width: 520, height: 150 } };
/** A score that spans more than this factor is drawn on a logarithmic axis. */
const LOG_SPAN = 30;

export interface Line {
  readonly kind: 'actual' | 'expected' | 'limit';
  /** NaN breaks the line. */
  valueAt(row: number): number;
}

export interface Plot {
  readonly label: string;
  readonly size: keyof typeof SIZES;
  readonly times: Float64Array;
  readonly clock: Clock;
  /** A longer step in time breaks the lines. */
  readonly gapMs: number;
  readonly lines: readonly Line[];
  readonly shades: readonly { readonly from: number; readonly to: number; readonly kind: string }[];
  /** Allows a logarithmic axis, which then goes no lower than this. */
  readonly logFloor?: number;
}

type Scale = (value: number) => number;

function valueAxis({ lines, times, logFloor = 0 }: Plot, tickCount: number): Axis | undefined {
  let [least, most] = [Infinity, -Infinity];
  for (const { valueAt } of lines) {
    for (let row = 0; row < times.length; row++) {
      const value = valueAt(row);
      if (!Number.isFinite(value)) continue;
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
  }
  if (!Number.isFinite(most - least)) return undefined;
  const floor = Math.max(least, logFloor);
  return logFloor > 0 && most > LOG_SPAN * floor
    ? logAxis(floor, most, tickCount)
    : linearAxis(least, most, tickCount);
}

/** Keeps the highest and lowest value of each column of pixels, so that no spike is lost however many rows. */
export function tracePath(
  { times, gapMs }: Pick<Plot, 'times' | 'gapMs'>,
  valueAt: Line['valueAt'],
  x: Scale,
  y: Scale,
): string {
  let path = '';
  let pen: { x: number; y: number; time: number } | undefined;
  for (let row = 0; row < times.length;) {
    const column = x(times[row]);
    const start = times[row];
    let [low, high] = [Infinity, -Infinity];
    for (; row < times.length && x(times[row]) === column; row++) {
      const value = valueAt(row);
      if (!Number.isFinite(value)) continue;
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
    if (low > high || (pen && start - pen.time > gapMs && column - pen.x > 1)) pen = undefined;
    if (low > high) continue;
    const [near, far] = [y(low), y(high)].sort(
      (a, b) => Math.abs(a - (pen?.y ?? 0)) - Math.abs(b - (pen?.y ?? 0)),
    );
    // A step of no length draws a dot, so a lone row shows.
    path += pen ? `l${column - pen.x} ${near - pen.y}` : `M${column} ${near}h0`;
    if (far !== near) path += `v${far - near}`;
    pen = { x: column, y: far, time: times[row - 1] };
  }
  return path;
}

export function drawPlot(plot: Plot): Html {
  const { width, height } = SIZES[plot.size];
  const [left, right, top, bottom] = [MARGIN.left, width - MARGIN.right, MARGIN.top, height - MARGIN.bottom];
  const values = valueAxis(plot, Math.round(height / 30));
  if (!values) return html`<p class="quiet">No values.</p>`;
  const time = timeAxis(plot.times[0], plot.times[plot.times.length - 1], width / 90, plot.clock);
  const x: Scale = (value) => Math.round(left + time.share(value) * (right - left));
  const y: Scale = (value) => Math.round(bottom - values.share(value) * (bottom - top));

  // Many short incidents fall on the same pixels.
  const shades = new Map(
    plot.shades.map(({ from, to, kind }) => [
      `M${x(from)} ${top}H${Math.max(x(to), x(from) + 2)}V${bottom}H${x(from)}z`,
      kind,
    ]),
  );
  return html`<svg
    class="${plot.size}"
    viewBox="0 0 ${width} ${height}"
    role="img"
    aria-label="${plot.label}"
  >
    ${[...shades].map(([outline, kind]) => html`<path class="shade ${kind}" d="${outline}" />`)}
    <path class="grid" d="${values.ticks.map(({ value }) => `M${left} ${y(value)}H${right}`)}" />
    <path
      class="frame"
      d="M${left} ${bottom}H${right}${time.ticks.map(({ value }) => `M${x(value)} ${bottom}v4`)}"
    />
    ${values.ticks.map(({ value, label }) => html`<text class="y" x="${left - 6}" y="${y(value) + 4}">${label}</text>`)}
    ${time.ticks.map(({ value, label }) => html`<text x="${x(value)}" y="${height - 5}">${label}</text>`)}
    ${plot.lines.map(({ kind, valueAt }) => html`<path class="line ${kind}" d="${tracePath(plot, valueAt, x, y)}" />`)}
  </svg>`;
}
