import type { Rows } from '@prodrome/sdk';
import { type ChildProcess, spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const BIN = join(import.meta.dirname, '../bin/prodrome.js');

export interface Outcome {
  status: number | null;
  signal: string | null;
  stdout: string;
  stderr: string;
}

/** A folder in which to run the built command. It is removed after the calling spec. */
export function workFolder() {
  const path = mkdtempSync(join(tmpdir(), 'prodrome-cli-'));
  afterAll(() => rmSync(path, { recursive: true, force: true }));

  function start(...args: string[]): { child: ChildProcess; outcome: Promise<Outcome> } {
    const child = spawn(process.execPath, [BIN, ...args], { cwd: path, timeout: 110_000 });
    const text = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'] as const) {
      child[name].setEncoding('utf8').on('data', (chunk) => (text[name] += chunk));
    }
    const outcome = new Promise<Outcome>((resolve) =>
      child.on('close', (status, signal) => resolve({ status, signal, ...text })),
    );
    return { child, outcome };
  }

  const read = (name: string) => readFileSync(join(path, name), 'utf8');
  return {
    path,
    start,
    read,
    list: () => readdirSync(path).sort(),
    write: (name: string, content: string | Uint8Array) => writeFileSync(join(path, name), content),
    /** Runs a command that must succeed, and gives what it printed. */
    async run(...args: string[]): Promise<string> {
      const { status, stdout, stderr } = await start(...args).outcome;
      if (status !== 0) throw new Error(`Exit status ${status}: ${stderr}`);
      return stdout;
    },
    /** Runs a command that must be refused, and gives its message. */
    async refusal(...args: string[]): Promise<string> {
      const { status, stdout, stderr } = await start(...args, '--quiet').outcome;
      expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
      return stderr;
    },
    /** Reads an --out file whose cells hold no comma. */
    scores(name: string): Record<string, string>[] {
      const [header, ...lines] = read(name)
        .trimEnd()
        .split('\n')
        .map((line) => line.split(','));
      return lines.map((cells) => Object.fromEntries(header.map((column, at) => [column, cells[at]])));
    },
  };
}

export function toCsv(
  { tags, count, values, times }: Rows,
  more: Record<string, ArrayLike<number>> = {},
): string {
  const lines = Array.from({ length: count }, (_, row) => [
    new Date(times[row]).toISOString(),
    ...Array.from(values.subarray(row * tags.length, (row + 1) * tags.length), (value) =>
      Number.isNaN(value) ? '' : value,
    ),
    ...Object.values(more).map((column) => column[row]),
  ]);
  return [['time', ...tags, ...Object.keys(more)], ...lines].join('\n') + '\n';
}
