// Every measurement is a fresh process, so that it starts cold and its peak memory is its own.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { DataSet } from './data.ts';

export interface Outcome {
  readonly seconds: number;
  /** A figure that sums up the results, to check that both sides did the same work. */
  readonly answer?: number;
  readonly note?: string;
}

export interface Measurement extends Outcome {
  readonly peakMb: number;
}

export interface Setup {
  readonly workFolder: string;
  readonly threads: number;
  /** Time in processor seconds, which other work on the machine disturbs less. */
  readonly cpuTime: boolean;
  /** Undefined runs no peers. */
  readonly python?: string;
}

const here = (file: string): string => join(import.meta.dirname, file);
const REPORT_USAGE = ['--import', new URL('report-usage.js', import.meta.url).href];

function run({ threads, cpuTime }: Setup, command: string, args: string[]): Measurement & { stdout: string } {
  // Those two would hold the peers to an older processor's BLAS kernels.
  const { OPENBLAS_CORETYPE, OPENBLAS_L2_SIZE, ...inherited } = process.env;
  const count = String(threads);
  const env = {
    ...inherited,
    BENCH_CLOCK: cpuTime ? 'cpu' : 'wall',
    PRODROME_THREADS: count,
    OMP_NUM_THREADS: count,
    OPENBLAS_NUM_THREADS: count,
  };
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${error?.message ?? stderr}`);
  const [, peakKb, cpuSeconds] = (/^usage (\S+) (\S+)$/m.exec(stderr) ?? []).map(Number);
  return { seconds: cpuTime ? cpuSeconds : seconds, stdout, peakMb: peakKb / 1024 };
}

/** A task that reports no time of its own is timed as a whole process. */
function runTask(setup: Setup, command: string, args: string[]): Measurement {
  const { stdout, ...whole } = run(setup, command, args);
  return { ...whole, ...(JSON.parse(stdout) as Partial<Outcome>) };
}

/** The folder that holds a data set, written on first use. */
function folderOf(setup: Setup, data: DataSet): string {
  const folder = join(setup.workFolder, Object.values(data).join('-'));
  if (!existsSync(folder)) {
    mkdirSync(folder);
    ours(setup, 'data', data);
  }
  return folder;
}

export function ours(setup: Setup, task: string, data: DataSet, argument = ''): Measurement {
  const script = [here('tasks.ts'), task, folderOf(setup, data), JSON.stringify(data), argument];
  return runTask(setup, process.execPath, [...REPORT_USAGE, '--conditions=prodrome-source', ...script]);
}

const peerResults = new Map<string, Measurement>();

/** Measured once, however many cases compare with it. */
export function peer(setup: Setup, task: string, data?: DataSet): Measurement | undefined {
  if (!setup.python) return undefined;
  const args = [here('peers.py'), task, data ? folderOf(setup, data) : '', JSON.stringify(data ?? {})];
  const key = args.join();
  if (!peerResults.has(key)) peerResults.set(key, runTask(setup, setup.python, args));
  return peerResults.get(key);
}

/** The built command, from start to exit. */
export function detectCommand(setup: Setup, data: DataSet): Measurement {
  ours(setup, 'csv', data);
  const [train, test, out] = ['train', 'test', 'scores'].map((name) =>
    join(folderOf(setup, data), `${name}.csv`),
  );
  const { seconds, peakMb } = run(setup, process.execPath, [
    ...REPORT_USAGE,
    here('../../apps/cli/bin/prodrome.js'),
    ...[
      'detect',
      '--detector',
      'lof',
      '--calibration',
      'in-sample',
      '--train',
      train,
      '--data',
      test,
      '--out',
      out,
    ],
  ]);
  const [header, ...lines] = readFileSync(out, 'utf8').trim().split('\n');
  const column = header.split(',').indexOf('score');
  return {
    seconds,
    peakMb,
    answer: lines.reduce((sum, line) => sum + Number(line.split(',')[column]), 0) / lines.length,
  };
}
