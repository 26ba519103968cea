import { Zone } from '@prodrome/time';
import uPlot from 'uplot';
import { clock, formatClock, formatDate, formatNumber, theme } from '../lib/index.ts';
import { DAY_MS } from '../lib/time.svelte.ts';
import { breakAtGaps, type Line } from './series.ts';

/** Fixed margins in pixels, so that the time axes of stacked charts line up. */
export const MARGIN = { left: 68, right: 16, top: 6, bottom: 24 };

const UNIT_WIDTH = 16;
const DASHES = [[], [], [6, 3], [2, 3], [8, 3, 2, 3]];

export interface Pen {
  colour: `--${string}`;
  dash: number[];
}

export function penOf({ role }: Pick<Line, 'role'>, index: number): Pen {
  if (role) return { colour: `--chart-${role}`, dash: { actual: [], expected: [4, 3], limit: [7, 4] }[role] };
  return { colour: `--chart-${index % DASHES.length}`, dash: DASHES[index % DASHES.length] };
}

/** Three columns a line: its values, then its band's top and bottom. */
export function plotData(lines: readonly Line[]): uPlot.AlignedData {
  if (lines.length === 0) return [[]];
  return uPlot.join(
    lines.map(({ times, values, high = [], low = [], compression }) =>
      breakAtGaps(times, [values, high, low], compression),
    ),
  );
}

function timeLabel(time: number, step: number): string {
  const date = formatDate(time);
  if (step >= 28 * DAY_MS) return date.replace(/^\d+ /, '');
  const atMidnight = formatClock(time, { seconds: true }) === '00:00:00';
  if (step >= DAY_MS || atMidnight) return date.replace(/ \d+$/, '');
  return formatClock(time, { seconds: step < 60_000 });
}

function valueLabel(value: number, step: number): string {
  if (Math.abs(value) >= 1e6 && step >= 1e4) return `${formatNumber(value / 1e6)}M`;
  return formatNumber(value, 7);
}

/** A point between two gaps has no line to show it. */
function lonePoints(plot: uPlot, series: number): number[] {
  const known = Array.from(plot.data[series], (value, index) => ({ value, index })).filter(
    ({ value }) => value !== undefined,
  );
  const missing = (at: number): boolean => (known[at]?.value ?? null) === null;
  return known
    .filter((_, at) => !missing(at) && missing(at - 1) && missing(at + 1))
    .map(({ index }) => index);
}

export interface PlotLook {
  pens: Pen[];
  unit: string;
  /** Spreads values near 1 and compresses huge ones, for scores that run to many times their limit. */
  log: boolean;
}

export function axisLook(label?: string): uPlot.Axis {
  const font = `11px ${theme.token('--font')}`;
  return {
    font,
    stroke: theme.token('--muted'),
    grid: { stroke: theme.token('--chart-grid'), width: 1 },
    ticks: { show: false },
    ...(label !== undefined && { label, labelSize: UNIT_WIDTH, labelFont: font }),
  };
}

export function plotOptions({ pens, unit, log }: PlotLook): Omit<uPlot.Options, 'width' | 'height'> {
  const axis = axisLook();
  const colours = pens.map(({ colour }) => theme.token(colour));
  const edge: uPlot.Series = { width: 0, stroke: 'transparent', points: { show: false } };
  const zone = Zone.of(clock.zone);
  return {
    ms: 1,
    // uPlot wants a date whose fields, in the browser's own zone, are what the site's clocks show.
    tzDate: (time) => new Date(new Date(zone.toWall(time)).toISOString().slice(0, -1)),
    padding: [MARGIN.top, MARGIN.right, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { auto: false }, y: log ? { distr: 3 } : {} },
    axes: [
      {
        ...axis,
        size: MARGIN.bottom,
        space: 76,
        values: (_, ticks, _axis, _space, step) => ticks.map((time) => timeLabel(time, step)),
      },
      {
        ...axisLook(unit),
        size: MARGIN.left - UNIT_WIDTH,
        space: 28,
        ...(log && {
          grid: {
            ...axis.grid,
            filter: (_, ticks) => ticks.map((tick) => (Number.isInteger(Math.log10(tick)) ? tick : null)),
          },
        }),
        values: (_, ticks, _axis, _space, step) =>
          ticks.map((value) => (value === null ? '' : valueLabel(value, log ? value : step))),
      },
    ],
    series: [
      {},
      ...pens.flatMap(({ dash }, index): uPlot.Series[] => [
        {
          stroke: colours[index],
          width: 1.25,
          dash: dash.map((length) => length * devicePixelRatio),
          points: { show: false, filter: lonePoints, size: 4, fill: colours[index] },
        },
        { ...edge },
        { ...edge },
      ]),
    ],
    bands: colours.map((colour, index) => ({ series: [3 * index + 2, 3 * index + 3], fill: `${colour}2e` })),
  };
}
