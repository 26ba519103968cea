// npm run bench -- [CASE...] [--scale N] [--threads N] [--cpu-time] [--no-peers] [--python PATH] [--list]
import { builtInDetectors } from '@prodrome/detectors';
import { threadCount } from '@prodrome/numerics';
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { allCases } from './cases.ts';
import { peer, type Setup } from './processes.ts';
import { disagrees, formatLine, TABLE_HEAD } from './report.ts';

const cases = allCases(builtInDetectors.map(({ manifest }) => manifest.id));

/** A word picks the case of that name and those that begin with it and a hyphen, as `row` and `lof` do. */
function pick(words: string[]): string[] {
  const names = Object.keys(cases);
  const picked = words.flatMap((word) => {
    const matches = names.filter((name) => name === word || name.startsWith(`${word}-`));
    if (matches.length === 0)
      throw new Error(`There is no case "${word}". The cases are ${names.join(', ')}.`);
    return matches;
  });
  return words.length > 0 ? [...new Set(picked)] : names;
}

function describePeers(setup: Setup): string {
  try {
    return peer(setup, 'versions')?.note ?? 'no peers';
  } catch (error) {
    const cure =
      'Install python3-sklearn, python3-faiss, python3-pandas and libopenblas0-pthread, or pass --no-peers.';
    throw new Error(`${(error as Error).message}\n${cure}`, { cause: error });
  }
}

function fail(error: unknown): void {
  console.error((error as Error).message);
  process.exitCode = 1;
}

function measure(setup: Setup, names: string[], scale: number): void {
  const machine = `${cpus()[0]?.model}, ${availableParallelism()} cores, load ${loadavg()[0].toFixed(1)} at the start`;
  console.log(
    `${machine}. Threads: ${setup.threads}. ${setup.cpuTime ? 'Processor' : 'Elapsed'} time. Node ${process.versions.node}; ${describePeers(setup)}.\n\n${TABLE_HEAD}`,
  );
  for (const name of names) {
    try {
      const line = cases[name](setup, scale);
      console.log(formatLine(name, line, scale));
      if (disagrees(line)) process.exitCode = 1;
    } catch (error) {
      fail(error);
    }
  }
}

function main(): void {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    allowNegative: true,
    options: {
      scale: { type: 'string', default: '1' },
      threads: { type: 'string', default: String(threadCount()) },
      'cpu-time': { type: 'boolean', default: false },
      peers: { type: 'boolean', default: true },
      python: { type: 'string', default: '/usr/bin/python3' },
      list: { type: 'boolean', default: false },
    },
  });
  const names = pick(positionals);
  if (values.list) return console.log(names.join('\n'));
  const [scale, threads] = [Number(values.scale), Number(values.threads)];
  if (!(scale >= 0.01 && scale <= 20)) throw new Error('--scale must be from 0.01 to 20.');
  if (!(Number.isInteger(threads) && threads > 0))
    throw new Error('--threads must be a whole number from 1.');
  const workFolder = mkdtempSync(join(tmpdir(), 'prodrome-bench-'));
  try {
    measure(
      { workFolder, threads, cpuTime: values['cpu-time'], python: values.peers ? values.python : undefined },
      names,
      scale,
    );
  } finally {
    rmSync(workFolder, { recursive: true });
  }
}

try {
  main();
} catch (error) {
  fail(error);
}
