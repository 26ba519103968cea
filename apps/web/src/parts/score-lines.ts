import { shadeRuns, type Line, type Shade, type Values } from '../charts/series.ts';
import type { Schemas } from '../lib/api.ts';

type Chart = Schemas['ScoreChart'];
type Look = Omit<Shade, 'from' | 'to'>;

export const ROW_LOOKS: Record<Schemas['RowStatus'], Look | undefined> = {
  ok: undefined,
  degraded: { label: 'A tag is out', tone: 'warning', hatched: true },
  'outside-range': { label: 'Outside trained range', tone: 'unsure' },
  stopped: { label: 'Stopped' },
  settling: { label: 'Settling', hatched: true },
  'no-data': { label: 'No data', tone: 'warning' },
};

export const TAG_LOOKS: Record<Schemas['TagStatus'], Look | undefined> = {
  ok: undefined,
  missing: { label: 'Missing', tone: 'warning' },
  stuck: { label: 'Stuck', tone: 'warning', hatched: true },
  'outside-range': { label: 'Outside trained range', tone: 'unsure' },
  changed: { label: 'Changed since training', tone: 'unsure', hatched: true },
};

const ALARM: Look = { label: 'In alarm', tone: 'alarm' };

// A bucket is dated by its first row, so the next may follow up to a row later than its width.
const stepOf = ({ bucketMs, intervalMs }: Chart): number =>
  bucketMs > intervalMs ? bucketMs + intervalMs : intervalMs;

/** Alarms, and the time ranges that could not be judged in full. */
export const rowShades = (chart: Chart): Shade[] =>
  shadeRuns(chart.times, stepOf(chart), (row) => (chart.alarm[row] ? ALARM : ROW_LOOKS[chart.status[row]]));

export const tagShades = (chart: Chart, { status }: Chart['tags'][number]): Shade[] =>
  shadeRuns(chart.times, stepOf(chart), (row) => TAG_LOOKS[status[row]]);

/** The score as a multiple of its limit, which means the same for every detector. */
export const scoreRatios = ({ score, limit }: Pick<Chart, 'score' | 'limit'>): Values =>
  score.map((value, row) => {
    const bound = limit[row];
    return value !== null && bound !== null && bound > 0 ? value / bound : null;
  });

export function tagLines(
  { times }: Chart,
  { mean, min, max, expected, band }: Chart['tags'][number],
): Line[] {
  const shifted = (by: number): Values => expected.map((value) => (value === null ? null : value + by));
  return [
    { label: 'Actual', role: 'actual', times, values: mean, low: min, high: max },
    {
      label: 'Expected',
      role: 'expected',
      times,
      values: expected,
      ...(band && { low: shifted(band.low), high: shifted(band.high) }),
    },
  ];
}

export const sampleLine = ({ tag, times, mean, min, max, compression }: Schemas['SampleChart']): Line => ({
  label: tag,
  compression,
  times,
  values: mean,
  low: min,
  high: max,
});
