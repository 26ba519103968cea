/**
 * Kernel principal component analysis. Components are found in the feature space of a Gaussian kernel, where
 * curved relations become flat. The score is what they leave unexplained of a row.
 *
 *     prodrome detect --detector kpca --param landmarks=400 --train healthy.csv --data week.csv
 *
 * Hoffmann, "Kernel PCA for novelty detection", Pattern Recognition 40, 2007.
 */
import { evenlySpaced, gatherRows } from '@prodrome/numerics';
import { defineDetector } from '@prodrome/sdk';
import { z } from 'zod';
import { pcaParams } from '../pca/params.ts';
import { varianceCurves } from '../pca/spectrum.ts';
import { fitKpca, scoreKpca, type KpcaModel } from './model.ts';

const MIN_ROWS = 10;
/** Healthy rows lie about 2 × tags apart in squared distance, so this keeps them well inside the kernel. */
const WIDTH_PER_TAG = 10;

const kpcaParams = z.strictObject({
  variance: pcaParams.shape.variance,
  components: pcaParams.shape.components,
  gamma: z.number().gt(0).max(1000).optional().meta({
    title: 'Kernel sharpness',
    description:
      'γ in exp(-γd²). Higher follows tighter curves but needs more rows. By default 0.1 over the number of tags.',
  }),
  landmarks: z.int().min(MIN_ROWS).max(2000).default(400).meta({
    title: 'Landmarks',
    description:
      'The most training rows to use, spread evenly over time. Twice as many take eight times as long to train.',
  }),
});

export const kpca = defineDetector<z.output<typeof kpcaParams>, KpcaModel>({
  manifest: {
    id: 'kpca',
    name: 'Kernel PCA',
    description:
      'PCA that can follow curved relations among the tags, such as a fan’s power against its flow.',
    version: '1.0.0',
    sdk: '^0.1.0',
    params: kpcaParams,
    capabilities: {},
  },

  minRows: () => MIN_ROWS,

  fit(rows, params, context) {
    const width = rows.tags.length;
    const picked = evenlySpaced(rows.count, params.landmarks);
    if (picked.length < rows.count) {
      context.notice(
        `Kernel PCA used ${picked.length} of the ${rows.count} training rows, spread evenly over time.`,
      );
    }
    const gamma = params.gamma ?? 1 / (WIDTH_PER_TAG * width);
    return fitKpca(gatherRows(rows.values, width, picked), width, { ...params, gamma }, context);
  },

  score: (model, rows) => ({ ...scoreKpca(model, rows.values), state: undefined }),
  curves: varianceCurves,
});
