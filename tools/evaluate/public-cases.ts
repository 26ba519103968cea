import { evaluateScores, poolEvaluations } from '@prodrome/engine';
import { mean } from '@prodrome/numerics';
import { joinRows, sliceRows } from '@prodrome/sdk';
import { join } from 'node:path';
import { percent, score, train, type Case } from './case.ts';
import { read, readAll } from './labelled.ts';

const SKAB_TRAIN_ROWS = 400;
const MILL_HEALTHY_ROWS = 900;
const MILL_DEADLINE = 960;

export const tep: Case = {
  name: 'tep',
  measures: 'detected, false',
  target: '≥ 82%, ≤ 1.5%',
  baseline: 'PCA Q: 63%, 1.6%; DPCA-DR: 83.5%, 1%',
  dataFolder: 'tep',
  async prepare({ folder }) {
    const { rows: healthy } = await read(folder, 'tep', 'train.csv');
    const files = await readAll(join(folder, 'tep'), /^fault-\d+\.csv$/);
    return (detector) => {
      const model = train(detector, healthy);
      const pooled = poolEvaluations(
        files.map(({ rows, truth }) => evaluateScores(score(detector, model, rows), truth)),
      );
      const [detected, wrong] = [pooled.detectionRate ?? NaN, pooled.falseAlarmRate ?? NaN];
      return { text: `${percent(detected)}, ${percent(wrong)}`, isMet: detected >= 0.82 && wrong <= 0.015 };
    };
  },
};

export const skab: Case = {
  name: 'skab',
  measures: 'F1, false',
  target: '≥ 0.80, ≤ 20%',
  baseline: 'Conv-AE: 0.78, 13.6%',
  dataFolder: 'skab',
  async prepare({ folder }) {
    const groups = ['valve1', 'valve2', 'other'].map((group) =>
      readAll(join(folder, 'skab', group), /\.csv$/),
    );
    const runs = (await Promise.all(groups)).flat();
    return (detector) => {
      const pooled = poolEvaluations(
        runs.map(({ rows, truth }) => {
          const model = train(detector, sliceRows(rows, 0, SKAB_TRAIN_ROWS));
          const { times, alarm } = score(detector, model, sliceRows(rows, SKAB_TRAIN_ROWS, rows.count));
          // Its protocol counts every row, whatever its status.
          return evaluateScores({ times, alarm }, truth.subarray(SKAB_TRAIN_ROWS));
        }),
      );
      const [f1, wrong] = [pooled.f1 ?? NaN, pooled.falseAlarmRate ?? NaN];
      return { text: `${f1.toFixed(3)}, ${percent(wrong)}`, isMet: f1 >= 0.8 && wrong <= 0.2 };
    };
  },
};

export const coalMill: Case = {
  name: 'coal-mill',
  measures: 'false, held from row',
  target: `≤ 1%, ≤ ${MILL_DEADLINE}`,
  dataFolder: 'coal-mill',
  async prepare({ folder }) {
    const healthy = joinRows(
      (await readAll(join(folder, 'coal-mill'), /^normal-.*\.csv$/)).map(({ rows }) => rows),
    );
    const { rows } = await read(folder, 'coal-mill', 'blockage.csv');
    return (detector) => {
      const { alarm } = score(detector, train(detector, healthy), rows);
      const wrong = mean(alarm.subarray(0, MILL_HEALTHY_ROWS));
      const heldFrom = alarm.lastIndexOf(0) + 1;
      const text = `${percent(wrong)}, ${heldFrom < rows.count ? heldFrom : 'never'}`;
      return { text, isMet: wrong <= 0.01 && heldFrom <= MILL_DEADLINE };
    };
  },
};

export const gasTurbine: Case = {
  name: 'gas-turbine',
  measures: 'in alarm',
  target: '≤ 3%',
  dataFolder: 'gas-turbine',
  async prepare({ folder }) {
    const first = await read(folder, 'gas-turbine', 'gt_2011.csv');
    const second = await read(folder, 'gas-turbine', 'gt_2012.csv');
    return (detector) => {
      const share = mean(score(detector, train(detector, first.rows), second.rows).alarm);
      return { text: percent(share), isMet: share <= 0.03 };
    };
  },
};
