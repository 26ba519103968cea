import { scoreRows, trainModel } from '@prodrome/engine';
import { mean } from '@prodrome/numerics';
import { readTable } from '@prodrome/readers';
import { type Rows, pickTags } from '@prodrome/sdk';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { DATA_FOLDER } from '../testing/data-folder.ts';
import { AS_PUBLISHED, type Case, type Figure, detectorOf } from './figure.ts';

const FOLDER = join(DATA_FOLDER, 'tep');
const FAULTS = 21;
const TOLERANCE = 0.01;
/** Russell, Chiang and Braatz's mean missed detection rates. */
const PUBLISHED = [
  { statistic: 't2', name: 'T²', missed: 0.486 },
  { statistic: 'q', name: 'Q', missed: 0.372 },
];

const read = async (name: string): Promise<Rows> => (await readTable(join(FOLDER, `${name}.csv`))).rows;

async function run(): Promise<Figure[]> {
  if (!existsSync(FOLDER)) {
    return [{ method: 'pca', measure: 'skipped: set PRODROME_DATA to the folder that holds tep/', ours: '' }];
  }
  const [train, normal] = [await read('train'), await read('normal')];
  const faults: Rows[] = [];
  for (let fault = 1; fault <= FAULTS; fault++)
    faults.push(await read(`fault-${String(fault).padStart(2, '0')}`));
  const detector = detectorOf('pca');
  const rows = pickTags(
    train,
    train.tags.filter((tag) => tag !== 'fault'),
  );

  return PUBLISHED.map(({ statistic, name, missed }) => {
    const params = { statistic, components: 11 };
    const model = trainModel({ detector, params, settings: AS_PUBLISHED, rows, sensitivity: false });
    const scoresOf = (file: Rows): Float64Array =>
      scoreRows(detector, model, file, undefined, { explain: false }).score;
    const limit = scoresOf(normal).toSorted()[normal.count - 10];
    const ours = mean(
      faults.map((file) => {
        const labels = pickTags(file, ['fault']).values;
        const faulty = scoresOf(file).filter((_, row) => labels[row] !== 0);
        return faulty.filter((score) => !(score > limit)).length / faulty.length;
      }),
    );
    return {
      method: 'pca',
      measure: `${name}: mean missed detection, ${FAULTS} faults`,
      paper: String(missed),
      ours: ours.toFixed(3),
      target: { text: `within ${TOLERANCE}`, isMet: Math.abs(ours - missed) <= TOLERANCE },
    };
  });
}

export const tennessee: Case = { title: 'Tennessee Eastman (Russell, Chiang and Braatz)', run };
