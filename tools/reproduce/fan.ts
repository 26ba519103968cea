import { trainModel } from '@prodrome/engine';
import { type Cadence, ROWS_AN_HOUR, fanWithTwin, mset, runFan } from './fan-run.ts';
import { type Case, type Figure, overSeeds } from './figure.ts';

const HOURLY: Cadence = { every: ROWS_AN_HOUR, lookBack: ROWS_AN_HOUR };

function run(seeds: readonly number[]): Figure[] {
  const runs = seeds.map((seed) => {
    const example = fanWithTwin({ seed });
    const train = (params: object) =>
      trainModel({ detector: mset, params, settings: { seed }, rows: example.train, sensitivity: false });
    const published = train({ selection: 'swarm', limitRule: 'similarity', updatePolicy: 'dqi' });
    return {
      fixed: runFan(example, published),
      updated: runFan(example, published, HOURLY),
      preset: runFan(example, train({})),
    };
  });
  const measure = 'rows from the start of the drift to the warning';
  return [
    {
      method: 'mset as published, fixed',
      measure,
      paper: '70',
      ours: overSeeds(runs.map(({ fixed }) => fixed.delay)),
    },
    {
      method: 'mset as published, dqi',
      measure,
      paper: '42',
      ours: overSeeds(runs.map(({ updated }) => updated.delay)),
    },
    {
      method: 'mset as published, dqi',
      measure: 'rows learned',
      ours: overSeeds(runs.map(({ updated }) => updated.learned)),
    },
    { method: 'mset by default, fixed', measure, ours: overSeeds(runs.map(({ preset }) => preset.delay)) },
  ];
}

export const fan: Case = { title: 'Fan bearing drift (Guo et al.), on a simulated stand-in', run };
