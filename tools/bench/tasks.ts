// Our side of each comparison. Each runs in a process of its own: tasks.ts TASK FOLDER DATA [ARGUMENT]
import { loadDetectors } from '@prodrome/detectors';
import { scoreRows, trainModel } from '@prodrome/engine';
import { mean, median, nearestNeighbours, quantile } from '@prodrome/numerics';
import { sliceRows, type FitContext, type Rows } from '@prodrome/sdk';
import { solveSvr } from '../../libs/detectors/src/svr/smo.ts';
import type { DataSet } from './data.ts';
import { readRows, writeCsv, writeData } from './files.ts';
import type { Outcome } from './processes.ts';

const K = 25;
const SVR = { cost: 2, epsilon: 0.05, gamma: 0.05 };
const WARM_UP_ROWS = 50;
const TIMED_ROWS = 500;
const FLEET_MODELS = 7;

const [task, folder, described, argument] = process.argv.slice(2);
const data = JSON.parse(described) as DataSet;
const read = (): Rows[] => [readRows(folder, data, 'train'), readRows(folder, data, 'test')];
const detectors = await loadDetectors([]);
const context: FitContext = {
  seed: 1,
  alpha: 0.01,
  contextTags: [],
  calibration: 'held-out',
  progress() {},
  notice() {},
};

const wallSeconds = (): number => performance.now() / 1000;

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

const chosenClock = process.env.BENCH_CLOCK === 'cpu' ? cpuSeconds : wallSeconds;

function timed(work: () => number | undefined): Outcome {
  const start = chosenClock();
  const answer = work();
  return { seconds: chosenClock() - start, answer };
}

function fitAndScore(id: string, params: object): Outcome {
  const [train, test] = read();
  const detector = detectors.get(id);
  return timed(() =>
    mean(
      detector.score(detector.fit(train, detector.manifest.params.parse(params), context), test).statistic,
    ),
  );
}

const tasks: Record<string, () => Outcome> = {
  data: () => timed(() => void writeData(folder, data)),
  csv: () => timed(() => void (['train', 'test'] as const).forEach((part) => writeCsv(folder, data, part))),
  lof: () => fitAndScore('lof', { k: K }),
  aakr: () => fitAndScore('aakr', { bags: Number(argument), bandwidth: 2, isolate: false }),

  search() {
    const [train, test] = read();
    return timed(() => mean(nearestNeighbours(test.values, train.values, data.tags, K).squared));
  },

  /** The last tag from the others. The answer is the dual solution's size. */
  svr() {
    const [{ values }] = read();
    const isTarget = (cell: number): boolean => cell % data.tags === data.tags - 1;
    const problem = {
      inputs: values.filter((_, cell) => !isTarget(cell)),
      targets: values.filter((_, cell) => isTarget(cell)),
      width: data.tags - 1,
    };
    return timed(() => mean(solveSvr(problem, SVR).betas.map(Math.abs)));
  },

  /** Everything that the engine does, with held-out limits. */
  engine() {
    const [rows, test] = read();
    const detector = detectors.get(argument);
    return timed(() => {
      const model = trainModel({ detector, rows, sensitivity: false });
      return scoreRows(detector, model, test).count;
    });
  },

  /** Training as the server does it, with the sensitivity report. */
  train() {
    const [rows] = read();
    return timed(() => trainModel({ detector: detectors.get(argument), rows }).limit);
  },

  /** One model after another in the same thread, on ten-minute rows with two context tags. The median counts. */
  fleet() {
    const [minutes] = read();
    const rows = { ...minutes, times: minutes.times.map((time) => time + 9 * (time - minutes.times[0])) };
    const input = {
      detector: detectors.get(argument),
      rows,
      settings: { contextTags: rows.tags.slice(0, 2) },
    };
    const runs = Array.from({ length: FLEET_MODELS }, () => timed(() => trainModel(input).limit));
    return { seconds: median(runs.map(({ seconds }) => seconds)) };
  },

  latency() {
    const [rows, test] = read();
    const detector = detectors.get(argument);
    const model = trainModel({ detector, rows, settings: { calibration: 'in-sample' }, sensitivity: false });
    let state: Parameters<typeof scoreRows>[3];
    const seconds = Array.from({ length: Math.min(test.count, WARM_UP_ROWS + TIMED_ROWS) }, (_, row) => {
      return timed(
        () => void (state = scoreRows(detector, model, sliceRows(test, row, row + 1), state).state),
      ).seconds;
    });
    const warm = seconds.slice(-TIMED_ROWS);
    // Processor time advances in ticks longer than a row takes, so only its mean is of use.
    return { seconds: chosenClock === cpuSeconds ? mean(warm) : quantile(warm, 0.99) };
  },
};

console.log(JSON.stringify(tasks[task]()));
