import { scoreRows, trainModel } from '@prodrome/engine';
import { multimodeExample } from '@prodrome/simulator';
import { AS_PUBLISHED, type Case, type Figure, atMost, countOnes, detectorOf, overSeeds } from './figure.ts';

const FAULTS = ['drift', 'step'] as const;

/** With the false and missed rows of Kim et al.'s Table 2. */
const METHODS = [
  { id: 'kns-wlof', params: { kNormalise: 15, k: 15 }, paper: { drift: [0, 7], step: [0, 0] } },
  { id: 'lof', params: { k: 15 }, paper: { drift: [33, 0], step: [42, 0] } },
  { id: 'knn', params: { k: 15 }, paper: { drift: [0, 32], step: [0, 0] } },
  { id: 'kpca', params: {}, paper: { drift: [0, 35], step: [0, 0] } },
  { id: 'pca', params: { statistic: 'q' }, paper: { drift: [0, 69], step: [2, 16] } },
];

function runMethod({ id, params, paper }: (typeof METHODS)[number], seeds: readonly number[]): Figure[] {
  const detector = detectorOf(id);
  const runs = seeds.map((seed) => {
    const examples = FAULTS.map((fault) => multimodeExample({ fault, seed }));
    const settings = { ...AS_PUBLISHED, alpha: 0.01, seed };
    const model = trainModel({ detector, params, settings, rows: examples[0].train, sensitivity: false });
    return examples.map(({ test, faultStart }) => {
      const { exceeds } = scoreRows(detector, model, test, undefined, { explain: false });
      const faulty = exceeds.subarray(faultStart);
      return [countOnes(exceeds.subarray(0, faultStart)), faulty.length - countOnes(faulty)];
    });
  });
  return FAULTS.flatMap((fault, faultAt) =>
    ['false', 'missed'].map((kind, kindAt) => {
      const counts = runs.map((run) => run[faultAt][kindAt]);
      return {
        method: id,
        measure: `${fault}: ${kind} rows of 100`,
        paper: String(paper[fault][kindAt]),
        ours: overSeeds(counts),
        target: id === 'kns-wlof' ? atMost(counts, kind === 'false' ? 1 : 2) : undefined,
      };
    }),
  );
}

export const multimode: Case = {
  title: 'Multimode process (Kim et al.)',
  run: (seeds) => METHODS.flatMap((method) => runMethod(method, seeds)),
};
