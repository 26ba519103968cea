import { scoreRows, trainModel } from '@prodrome/engine';
import { spiralExample } from '@prodrome/simulator';
import { AS_PUBLISHED, type Case, type Figure, countOnes, detectorOf, overSeeds } from './figure.ts';

const SHIFTS = [-4, -2 * Math.PI];
const METHODS = [
  { id: 'tsns-lof', params: { timeNeighbours: 4, spaceNeighbours: 5, k: 4 }, paper: '100' },
  { id: 'lof', params: { k: 4 }, paper: 'many missed' },
];

function runMethod({ id, params, paper }: (typeof METHODS)[number], seeds: readonly number[]): Figure[] {
  const detector = detectorOf(id);
  const percent = (flags: Uint8Array): number => (100 * countOnes(flags)) / flags.length;
  const runs = seeds.map((seed) => {
    const examples = SHIFTS.map((shift) => spiralExample({ shift, seed }));
    const settings = { ...AS_PUBLISHED, alpha: 0.03, seed };
    const model = trainModel({ detector, params, settings, rows: examples[0].train, sensitivity: false });
    return examples.map(({ test, faultStart }) => {
      const { exceeds } = scoreRows(detector, model, test, undefined, { explain: false });
      return {
        healthy: percent(exceeds.subarray(0, faultStart)),
        faulty: percent(exceeds.subarray(faultStart)),
      };
    });
  });
  return [
    {
      method: id,
      measure: 'shift of -4: % detected',
      paper,
      ours: overSeeds(runs.map(([run]) => run.faulty)),
    },
    { method: id, measure: 'shift of -2π: % detected', ours: overSeeds(runs.map(([, run]) => run.faulty)) },
    {
      method: id,
      measure: '% false, with a limit for 3%',
      ours: overSeeds(runs.map(([run]) => run.healthy)),
    },
  ];
}

export const spiral: Case = {
  title: 'Spiral (Feng et al.)',
  run: (seeds) => METHODS.flatMap((method) => runMethod(method, seeds)),
};
