import { type SensitivityReport, type TrainedModel, sensitivityReport } from '@prodrome/engine';
import type { Detector, Rows, TimeRange } from '@prodrome/sdk';
import type { AnnotatedRange } from '../../modelling/versions/version.entity.ts';

export const inMs = (ranges: readonly AnnotatedRange[]): TimeRange[] =>
  ranges.map(({ from, to }) => ({ from: Date.parse(from), to: Date.parse(to) }));

/** Measures on the rows outside `unfit`: time that may be faulty, or that a model has seen and would flatter it. */
export function sensitivityOutside(
  detector: Detector,
  model: TrainedModel,
  rows: Rows,
  unfit: readonly TimeRange[],
): SensitivityReport | null {
  const width = rows.tags.length;
  const values = rows.values.slice();
  rows.times.forEach((time, row) => {
    if (unfit.some(({ from, to }) => time >= from && time <= to))
      values.fill(NaN, row * width, (row + 1) * width);
  });
  return sensitivityReport(detector, model, { ...rows, values });
}

/** The first and last time of rows that are in time order. */
export const rangeOf = (rows: readonly { time: number }[]): TimeRange => ({
  from: rows[0].time,
  to: rows[rows.length - 1].time,
});
