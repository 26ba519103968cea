/**
 * Dynamic principal component analysis. Each row is joined to the rows before it and scored as by `pca`, so that
 * tags which answer one another late still count as related.
 *
 *     prodrome detect --detector dpca --param lags=2 --train healthy.csv --data week.csv
 *
 * Ku, Storer and Georgakis, "Disturbance detection and isolation by dynamic principal component analysis",
 * Chemometrics and Intelligent Laboratory Systems 30, 1995.
 */
import { defineDetector, InputError, sliceRows, type Rows, type ScoreResult } from '@prodrome/sdk';
import { z } from 'zod';
import { fitPca, refuseTooWide, scorePca, type PcaModel } from '../pca/model.ts';
import { pcaParams } from '../pca/params.ts';
import { varianceCurves } from '../pca/spectrum.ts';
import { completeWindows, runningWindows } from './lags.ts';

const { sqrt } = Math;

const MIN_WINDOWS = 10;
const BLOCK_ROWS = 2048;

const dpcaParams = pcaParams.extend({
  lags: z.int().min(1).max(20).default(2).meta({
    title: 'Lags',
    description: 'How many earlier rows are looked at together with each row.',
  }),
});

interface DpcaModel extends PcaModel {
  readonly lags: number;
}

/** The last row's window. */
type DpcaState = Float64Array | undefined;

function score(model: DpcaModel, rows: Rows, state?: DpcaState): ScoreResult<DpcaState> {
  const width = rows.tags.length;
  const span = model.means.length;
  const statistic = new Float64Array(rows.count);
  const expected = new Float64Array(rows.values.length);
  const contributions = new Float64Array(rows.values.length);
  let last = state;
  for (let start = 0; start < rows.count; start += BLOCK_ROWS) {
    const windows = runningWindows(sliceRows(rows, start, start + BLOCK_ROWS), model.lags, last);
    const lagged = scorePca(model, windows);
    statistic.set(lagged.statistic, start);
    for (let offset = 0, cell = start * width; offset < windows.length; offset += span) {
      for (let tag = 0; tag < width; tag++, cell++) {
        // A tag's part is the length of its parts at every lag, with the sign of their sum.
        let sum = 0;
        let squares = 0;
        for (let source = offset + tag; source < offset + span; source += width) {
          sum += lagged.contributions[source];
          squares += lagged.contributions[source] ** 2;
        }
        contributions[cell] = sum < 0 ? -sqrt(squares) : sqrt(squares);
        expected[cell] = lagged.expected[offset + tag];
      }
    }
    last = windows.slice(-span);
  }
  return { statistic, expected, contributions, state: last };
}

export const dpca = defineDetector<z.output<typeof dpcaParams>, DpcaModel, DpcaState>({
  manifest: {
    id: 'dpca',
    name: 'Dynamic PCA',
    description:
      'PCA on each row together with the rows just before it. Suits tags that answer one another with a delay.',
    version: '1.0.0',
    sdk: '^0.1.0',
    params: dpcaParams,
    capabilities: { usesHistory: true },
  },

  minRows: ({ lags }) => MIN_WINDOWS + lags,

  fit(rows, params, context) {
    const { lags } = params;
    const span = rows.tags.length * (lags + 1);
    refuseTooWide(span);
    const windows = completeWindows(rows, lags);
    if (windows.length < MIN_WINDOWS * span) {
      throw new InputError(
        `Dynamic PCA needs ${MIN_WINDOWS} rows that each follow ${lags} others with no gap, and has ${windows.length / span}. Use fewer lags, or training data with fewer gaps.`,
      );
    }
    return { ...fitPca(windows, span, params, context), lags };
  },

  score,
  curves: varianceCurves,
});
