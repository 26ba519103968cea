import type { DataSet, Shape } from './data.ts';
import { detectCommand, ours, peer, type Setup } from './processes.ts';
import type { Line } from './report.ts';

/** With `scale`, all row counts are multiplied. */
type Case = (setup: Setup, scale: number) => Line;

const SEVEN_MONTHS_OF_MINUTES = 213 * 1440;
const YEAR_OF_TEN_MINUTES = 365 * 144;

function sized(
  scale: number,
  tags: number,
  trainRows: number,
  testRows: number,
  shape: Shape = 'plant-like',
): DataSet {
  return { shape, tags, trainRows: Math.ceil(trainRows * scale), testRows: Math.ceil(testRows * scale) };
}

const boiler = (scale: number, shape?: Shape): DataSet => sized(scale, 113, 70_000, 32_768, shape);

function sideBySide(
  work: string,
  task: string,
  against: string,
  speed: number,
  dataAt: (scale: number) => DataSet,
): Case {
  return (setup, scale) => {
    const data = dataAt(scale);
    return {
      work,
      data,
      ours: ours(setup, task, data),
      against,
      peer: peer(setup, task, data),
      sameWork: true,
      target: { speed },
    };
  };
}

const CASES: Record<string, Case> = {
  'lof-plant': sideBySide('LOF, fit and score', 'lof', 'scikit-learn', 3, boiler),
  'lof-structureless': sideBySide('LOF, fit and score', 'lof', 'scikit-learn', 1, (scale) =>
    boiler(scale, 'structureless'),
  ),
  search: sideBySide('25 nearest neighbours', 'search', 'FAISS flat', 2, boiler),
  svr: sideBySide('SVR solver', 'svr', 'libsvm', 1, (scale) => sized(scale, 16, 20_000, 0)),

  detect(setup, scale) {
    const data = sized(scale, 113, 30_000, 10_000);
    return {
      work: '`detect` with LOF, CSV to CSV',
      data,
      ours: detectCommand(setup, data),
      against: 'pandas and scikit-learn',
      peer: peer(setup, 'detect', data),
      sameWork: true,
      target: { speed: 1.5 },
    };
  },

  'kns-wlof': (setup, scale) => ({
    work: 'kNS-WLOF, held-out limit and score',
    data: boiler(scale),
    ours: ours(setup, 'engine', boiler(scale), 'kns-wlof'),
    against: 'scikit-learn’s plain LOF',
    peer: peer(setup, 'lof', boiler(scale)),
    target: { speed: 0.5, peakMb: 1000 },
  }),

  'aakr-bags'(setup, scale) {
    const data = sized(scale, 113, 10_000, 5000);
    const [bagged, plain] = ['25', '1'].map((bags) => ours(setup, 'aakr', data, bags));
    return {
      work: 'AAKR with 25 bags',
      data,
      ours: bagged,
      against: 'one bag',
      peer: plain,
      target: { speed: 1 / 3 },
    };
  },

  auto(setup, scale) {
    const data = sized(scale, 30, SEVEN_MONTHS_OF_MINUTES, 0);
    return {
      work: '`auto`, training',
      data,
      ours: ours(setup, 'train', data, 'auto'),
      target: { seconds: 15 },
    };
  },

  'fleet-training'(setup, scale) {
    const data = sized(scale, 20, YEAR_OF_TEN_MINUTES, 0);
    return {
      work: '`auto`, training one of a fleet',
      data,
      ours: ours(setup, 'fleet', data, 'auto'),
      target: { seconds: 1 },
    };
  },
};

/** These thin a long history to this share of it or less, so the rest would only lengthen the benchmark. */
const SHARE_KEPT: Record<string, number> = { aakr: 1 / 7, svr: 1 / 20 };

function oneRow(id: string): Case {
  return (setup, scale) => {
    const data = sized(scale * (SHARE_KEPT[id] ?? 1), 113, 70_000, 32_768);
    return {
      work: `One row by \`${id}\`, ${setup.cpuTime ? 'mean' : '99th percentile'}`,
      data: { ...data, testRows: 1 },
      ours: ours(setup, 'latency', data, id),
      target: setup.cpuTime ? {} : { seconds: 0.01 },
    };
  };
}

export function allCases(detectorIds: readonly string[]): Record<string, Case> {
  return { ...CASES, ...Object.fromEntries(detectorIds.map((id) => [`row-${id}`, oneRow(id)])) };
}
