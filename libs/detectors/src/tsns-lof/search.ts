import { evenlySpaced, gatherRows, mean, transpose } from '@prodrome/numerics';
import type { Curve, FitContext } from '@prodrome/sdk';
import { ownNeighbours } from '../neighbours/density.ts';
import { standardiseOwn } from './standardise.ts';
import { describeSurroundings, type Space } from './surroundings.ts';
import type { Run } from './timeline.ts';

const TIME_COUNTS = [1, 2, 3, 4, 5, 6, 8];
const SPACE_COUNTS = [3, 4, 5, 6, 8, 10];
const TRIAL_ROWS = 2000;

/** Jarque and Bera's measure without its factor of n: zero for normal values. */
function nonNormality(values: Float64Array): number {
  const centre = mean(values);
  const moment = (power: number): number => mean(values.map((value) => (value - centre) ** power));
  const spread = moment(2);
  if (spread < 1e-18) return 0;
  return (moment(3) ** 2 / spread ** 3 + (moment(4) / spread ** 2 - 3) ** 2 / 4) / 6;
}

function meanNonNormality(values: Float64Array, width: number): number {
  const count = values.length / width;
  const columns = transpose(values, width);
  return mean(
    Array.from({ length: width }, (_, tag) => nonNormality(columns.subarray(tag * count, (tag + 1) * count))),
  );
}

export interface SearchResult {
  readonly timeNeighbours: number;
  readonly spaceNeighbours: number;
  readonly curves: Curve[];
}

/** The N and K that make the standardised training rows most nearly normal. */
export function searchCounts(
  space: Space,
  runs: readonly Run[],
  phases: Float64Array,
  context: FitContext,
): SearchResult {
  const { values, width } = space;
  // A held-out block leaves fewer rows to find neighbours among.
  const most = Math.max(2, Math.floor(phases.length / 2) - 1);
  const spaceCounts = [...new Set(SPACE_COUNTS.map((count) => Math.min(count, most)))];
  const own = ownNeighbours(values, width, Math.max(...spaceCounts), () => context.progress(0));
  const rows = evenlySpaced(phases.length, TRIAL_ROWS);
  const sample = gatherRows(values, width, rows);
  const trials = spaceCounts.flatMap((spaceNeighbours, index) => {
    context.progress(index / spaceCounts.length);
    const surroundings = describeSurroundings({ ...space, spaceNeighbours }, own);
    return TIME_COUNTS.map((timeNeighbours) => {
      const { standardised } = standardiseOwn(
        { ...surroundings, width, timeNeighbours, runs },
        sample,
        rows,
        phases,
      );
      return { timeNeighbours, spaceNeighbours, measure: meanNonNormality(standardised, width) };
    });
  });
  const best = trials.reduce((least, trial) => (trial.measure < least.measure ? trial : least));
  const thinned = rows.length < phases.length ? ` It judged them on ${rows.length} evenly spaced rows.` : '';
  context.notice(
    `The search chose ${best.timeNeighbours} neighbours in time and ${best.spaceNeighbours} in space.${thinned}`,
  );

  type Count = 'timeNeighbours' | 'spaceNeighbours';
  function curve(title: string, varied: Count, fixed: Count): Curve {
    const line = trials.filter((trial) => trial[fixed] === best[fixed]);
    return {
      title,
      xLabel: 'Neighbours',
      yLabel: 'Departure from a normal distribution',
      x: line.map((trial) => trial[varied]),
      y: line.map(({ measure }) => measure),
    };
  }
  return {
    timeNeighbours: best.timeNeighbours,
    spaceNeighbours: best.spaceNeighbours,
    curves: [
      curve('Neighbours in time', 'timeNeighbours', 'spaceNeighbours'),
      curve('Neighbours in space', 'spaceNeighbours', 'timeNeighbours'),
    ],
  };
}
