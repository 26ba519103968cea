/**
 * Performance models by support vector regression. Each target tag is predicted from its inputs by an ε-SVR with a
 * Gaussian kernel. The score is the furthest that any residual has gone towards its limit.
 *
 *     prodrome detect --detector svr --param targets=Outlet,Power --train healthy.csv --data week.csv
 *
 * Hong, Xu and Zhang, "Abnormal Condition Monitoring and Diagnosis for Coal Mills Based on Support Vector
 * Regression", IEEE Access, 2019, doi:10.1109/ACCESS.2019.2955249. Our departures from it are in
 * docs/reproduction.md.
 */
import { defineDetector } from '@prodrome/sdk';
import { fitSvr, heldOutScores } from './fit.ts';
import type { SvrModel } from './model.ts';
import { svrParams, type SvrParams } from './params.ts';
import { scoreSvr } from './score.ts';

const MIN_ROWS = 20;
const MAX_CURVES = 8;

export const svr = defineDetector<SvrParams, SvrModel>({
  manifest: {
    id: 'svr',
    name: 'SVR performance models',
    description:
      'Predicts chosen tags, such as a mill’s outlet temperature or power, from the others, and warns when one strays from its prediction. Suits equipment whose key figures you know.',
    version: '1.0.0',
    sdk: '^0.1.0',
    params: svrParams,
    capabilities: {},
  },
  minRows: () => MIN_ROWS,
  fit: fitSvr,
  score: (model, rows) => ({ ...scoreSvr(model, rows.values), state: undefined }),
  heldOut: heldOutScores,
  limit: ({ limitRule }) => (limitRule === 'joint' ? undefined : 1),
  curves: ({ targets }) =>
    targets
      .filter(({ search }) => search.sigmas.length > 1)
      .slice(0, MAX_CURVES)
      .map(({ name, search }) => ({
        title: `Grid search for ${name}`,
        xLabel: 'Kernel width σ',
        yLabel: 'Validation error (share of range)',
        x: search.sigmas.toReversed(),
        y: search.errors.toReversed(),
      })),
});
