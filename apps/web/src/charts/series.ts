import type { Tone } from '../ui/types.ts';

export type Values = readonly (number | null)[];

export interface Line {
  label: string;
  /** Ascending, in milliseconds. A null value or an unusually long step breaks the line. */
  times: readonly number[];
  values: Values;
  /** A band around the line: each bucket's extremes, or the healthy band of an expected value. */
  low?: Values;
  high?: Values;
  /** Of a compressed tag: how it moves between points, and the longest step that is no gap. */
  compression?: { interpolation: 'step' | 'ramp'; silenceMs: number } | null;
  /** Lines with no role take the next colour and dash. */
  role?: 'actual' | 'expected' | 'limit';
}

export interface Shade {
  from: number;
  to: number;
  label: string;
  tone?: Tone;
  /** In place of a tone: it belongs to the line at this position, and takes its colour. */
  line?: number;
  hatched?: boolean;
}

export const colourOf = ({ tone = 'neutral', line }: Shade): string =>
  line === undefined ? `var(--shade-${tone})` : `color-mix(in srgb, var(--chart-${line}) 13%, transparent)`;

const GAP_STEPS = 3;

const stepsOf = (times: readonly number[]): number[] =>
  times.slice(1).map((time, index) => time - times[index]);

/** The longest step that is surely not a gap. */
export function longestStep(times: readonly number[]): number {
  return GAP_STEPS * (stepsOf(times).sort((a, b) => a - b)[(times.length - 2) >> 1] ?? 0);
}

/** Long steps that repeat are a slower pace, as where imported history meets a live feed. */
function isRepeated(steps: readonly number[], index: number): boolean {
  const near = steps.slice(Math.max(0, index - 2), index + 3);
  return near.filter((step) => Math.abs(step / steps[index] - 1) < 0.25).length >= 3;
}

/** Puts a null into each gap, so that missing data is not drawn as a straight line, and a corner into each stair. */
export function breakAtGaps(
  times: readonly number[],
  columns: Values[],
  compression?: Line['compression'],
): [number[], ...(number | null)[][]] {
  const [steps, longest] = [stepsOf(times), longestStep(times)];
  const isGap = (index: number): boolean =>
    compression ? steps[index] > compression.silenceMs : steps[index] > longest && !isRepeated(steps, index);
  const outTimes: number[] = [];
  const out = columns.map((): (number | null)[] => []);
  times.forEach((time, index) => {
    if (isGap(index - 1)) {
      outTimes.push((time + times[index - 1]) / 2);
      out.forEach((column) => column.push(null));
    } else if (compression?.interpolation === 'step' && steps[index - 1] > 1) {
      outTimes.push(time - 1);
      out.forEach((column) => column.push(column.at(-1) ?? null));
    }
    outTimes.push(time);
    out.forEach((column, which) =>
      column.push(Number.isFinite(columns[which][index]) ? columns[which][index] : null),
    );
  });
  return [outTimes, ...out];
}

/** The index of the time nearest to `time`, or -1 if none is within `reach`. */
export function nearestIndex(times: readonly number[], time: number, reach: number): number {
  let [low, high] = [0, times.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (times[middle] < time) low = middle;
    else high = middle;
  }
  const index = time - times[low] <= times[high] - time ? low : high;
  return Math.abs(times[index] - time) <= reach ? index : -1;
}

/** Joins neighbouring points that get the same look into shades. Each point covers `stepMs` from its time. */
export function shadeRuns(
  times: readonly number[],
  stepMs: number,
  lookAt: (index: number) => Omit<Shade, 'from' | 'to'> | undefined,
): Shade[] {
  const shades: Shade[] = [];
  times.forEach((time, index) => {
    const look = lookAt(index);
    if (!look) return;
    const last = shades.at(-1);
    if (last?.label === look.label && time <= last.to) last.to = time + stepMs;
    else shades.push({ ...look, from: time, to: time + stepMs });
  });
  return shades;
}
