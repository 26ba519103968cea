/**
 * Principal component analysis. A few components hold the straight-line relations among healthy tags. Hotelling's
 * T² measures a row within them, Q measures what they leave unexplained, and the default score joins the two.
 *
 *     prodrome detect --detector pca --param statistic=q --train healthy.csv --data week.csv
 *
 * Jackson and Mudholkar, "Control Procedures for Residuals Associated with Principal Component Analysis",
 * Technometrics 21, 1979.
 */
import { defineDetector } from '@prodrome/sdk';
import { fitPca, scorePca, type PcaModel } from './model.ts';
import { pcaParams, type PcaParams } from './params.ts';
import { varianceCurves } from './spectrum.ts';

const MIN_ROWS = 10;

export const pca = defineDetector<PcaParams, PcaModel>({
  manifest: {
    id: 'pca',
    name: 'PCA',
    description:
      'Learns the straight-line relations among the tags. The quickest to train and the usual baseline; suits one operating mode.',
    version: '1.0.0',
    sdk: '^0.1.0',
    params: pcaParams,
    capabilities: {},
  },
  minRows: () => MIN_ROWS,
  fit: (rows, params, context) => fitPca(rows.values, rows.tags.length, params, context),
  score: (model, rows) => ({ ...scorePca(model, rows.values), state: undefined }),
  curves: varianceCurves,
});
