import type { Surroundings } from './surroundings.ts';
import { nearestInPhase, runsAt, type Run } from './timeline.ts';

export interface Standardiser extends Surroundings {
  readonly width: number;
  readonly timeNeighbours: number;
  readonly runs: readonly Run[];
}

export interface Standardised {
  readonly standardised: Float64Array;
  /** The values that would standardise to zero. */
  readonly expected: Float64Array;
  /** 1 for a row whose phase no training run reached. */
  readonly outsideTraining: Uint8Array;
}

/** The rows that stand in time for each query's row. Several sets, when several runs reach its phase. */
type TimeNeighbours = (query: number) => { sets: number[][]; outside: boolean };

function standardiseBy(
  { means, spreads, width }: Standardiser,
  values: Float64Array,
  timeNeighbours: TimeNeighbours,
): Standardised {
  const count = values.length / width;
  const result = {
    standardised: new Float64Array(values.length),
    expected: new Float64Array(values.length),
    outsideTraining: new Uint8Array(count),
  };
  const trial = new Float64Array(width);
  const trialExpected = new Float64Array(width);
  for (let query = 0; query < count; query++) {
    const { sets, outside } = timeNeighbours(query);
    result.outsideTraining[query] = Number(outside);
    let best = Infinity;
    for (const rows of sets) {
      let misfit = 0;
      for (let tag = 0; tag < width; tag++) {
        const value = values[query * width + tag];
        let sum = 0;
        let slope = 0;
        for (let slot = 0; slot < rows.length; slot++) {
          const cell = rows[slot] * width + tag;
          const inverse = 1 / spreads[cell];
          sum += (value - means[cell]) * inverse;
          slope += inverse;
        }
        trial[tag] = sum / rows.length;
        trialExpected[tag] = value - sum / slope;
        misfit += trial[tag] * trial[tag];
      }
      if (misfit >= best) continue;
      best = misfit;
      result.standardised.set(trial, query * width);
      result.expected.set(trialExpected, query * width);
    }
  }
  return result;
}

function fromRuns(runs: readonly Run[], phase: number, count: number): ReturnType<TimeNeighbours> {
  const { candidates, outside } = runsAt(runs, phase);
  return { sets: candidates.map((run) => nearestInPhase(run, phase, count, -1)), outside };
}

/** Standardises each row against the training run that fits it best. */
export function standardise(
  standardiser: Standardiser,
  values: Float64Array,
  phases: Float64Array,
): Standardised {
  return standardiseBy(standardiser, values, (query) =>
    fromRuns(standardiser.runs, phases[query], standardiser.timeNeighbours),
  );
}

/** Standardises training rows, each against the other rows of its own run. `rows` gives their numbers. */
export function standardiseOwn(
  standardiser: Standardiser,
  values: Float64Array,
  rows: ArrayLike<number>,
  phases: Float64Array,
): Standardised {
  const { runs, timeNeighbours } = standardiser;
  const runOfRow = new Int32Array(phases.length);
  runs.forEach((run, index) => run.rows.forEach((row) => (runOfRow[row] = index)));
  const longerRuns = runs.filter((run) => run.rows.length > 1);
  return standardiseBy(standardiser, values, (query) => {
    const row = rows[query];
    const own = nearestInPhase(runs[runOfRow[row]], phases[row], timeNeighbours, row);
    return own.length > 0
      ? { sets: [own], outside: false }
      : fromRuns(longerRuns, phases[row], timeNeighbours);
  });
}
