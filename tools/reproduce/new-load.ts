import { trainModel } from '@prodrome/engine';
import { mean } from '@prodrome/numerics';
import { type Cadence, type FanRun, fanWithTwin, mset, runFan } from './fan-run.ts';
import { type Case, type Figure, overSeeds } from './figure.ts';

const DAY_ROWS = 144;
const HEALTHY_DAYS = 14;
const FAULTY_DAYS = 7;
const NEW_LOAD_ROWS = 60;
/** A tenth of the paper's. */
const DRIFT_PER_ROW = 0.006;
const DAILY: Cadence = { every: DAY_ROWS, lookBack: 4 * DAY_ROWS };

const FIXED = 'fixed';
const GUARDED = 'guarded';

function runSeed(seed: number, newLoadDays: number): Record<string, FanRun> {
  const days = HEALTHY_DAYS + FAULTY_DAYS;
  const example = fanWithTwin({
    seed,
    withContext: true,
    testRows: days * DAY_ROWS,
    faultStart: HEALTHY_DAYS * DAY_ROWS,
    driftPerRow: DRIFT_PER_ROW,
    newLoad: Array.from({ length: newLoadDays }, (_, day) => ({
      start: day * DAY_ROWS,
      end: day * DAY_ROWS + NEW_LOAD_ROWS,
    })),
  });
  const train = (params: object, contextTags: readonly string[]) =>
    trainModel({
      detector: mset,
      params,
      settings: { seed, contextTags },
      rows: example.train,
      sensitivity: false,
    });
  const withContext = train({}, example.contextTags);
  const compared = { [FIXED]: runFan(example, withContext), [GUARDED]: runFan(example, withContext, DAILY) };
  if (newLoadDays < days) return compared;
  const without = train({ updatePolicy: 'dqi' }, []);
  return {
    'fixed, no context tags': runFan(example, without),
    'dqi, no context tags': runFan(example, without, { every: DAY_ROWS, lookBack: DAY_ROWS }),
    ...compared,
  };
}

const percentOf = ({ healthy }: FanRun, holds: (row: FanRun['healthy'][number]) => boolean): number =>
  (100 * healthy.filter(holds).length) / healthy.length;

interface Measure {
  readonly measure: string;
  readonly of: (run: FanRun) => number;
  readonly target?: { readonly text: string; holds(guarded: number, fixed: number): boolean };
}

const NO_LATER = { text: 'at most fixed', holds: (guarded: number, fixed: number) => guarded <= fixed };

const AT_TRAINED_LOADS: Measure[] = [
  { measure: 'drift at trained loads: rows to the first alarm', of: ({ delay }) => delay, target: NO_LATER },
  {
    measure: 'drift at trained loads: rows to an alarm held for an hour',
    of: ({ heldDelay }) => heldDelay,
    target: NO_LATER,
  },
];

const WITH_DAILY_VISITS: Measure[] = [
  {
    measure: '% of healthy rows in alarm',
    of: (run) => percentOf(run, ({ alarm }) => alarm),
    target: { text: 'under fixed', holds: (guarded, fixed) => guarded < fixed },
  },
  {
    measure: '% of healthy rows outside the trained range',
    of: (run) => percentOf(run, ({ isWatched }) => !isWatched),
  },
  { measure: 'drift with daily visits: rows to the first alarm', of: ({ delay }) => delay },
  {
    measure: 'drift with daily visits: rows to an alarm held for an hour',
    of: ({ heldDelay }) => heldDelay,
    target: NO_LATER,
  },
  { measure: 'rows learned', of: ({ learned }) => learned },
  { measure: 'rows learned from the drift', of: ({ learnedFaulty }) => learnedFaulty },
];

function figuresOf(seeds: readonly number[], newLoadDays: number, measures: Measure[]): Figure[] {
  const runs = seeds.map((seed) => runSeed(seed, newLoadDays));
  return measures.flatMap(({ measure, of, target }) => {
    const valuesOf = (policy: string): number[] => runs.map((each) => of(each[policy]));
    const isMet = target?.holds(mean(valuesOf(GUARDED)), mean(valuesOf(FIXED))) ?? false;
    return Object.keys(runs[0])
      .filter((policy) => target || valuesOf(policy).some(Boolean) || policy === GUARDED)
      .map((policy) => ({
        method: `mset, ${policy}`,
        measure,
        ours: overSeeds(valuesOf(policy)),
        target: policy === GUARDED && target ? { text: target.text, isMet } : undefined,
      }));
  });
}

const run = (seeds: readonly number[]): Figure[] => [
  ...figuresOf(seeds, HEALTHY_DAYS + FAULTY_DAYS, WITH_DAILY_VISITS),
  ...figuresOf(seeds, HEALTHY_DAYS, AT_TRAINED_LOADS),
];

export const newLoad: Case = { title: 'Simulated fan with a new load range and a slow drift', run };
