import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { formatLine, type Line } from './report.ts';

const bench = (...args: string[]) =>
  spawnSync(
    process.execPath,
    ['--conditions=prodrome-source', join(import.meta.dirname, 'run.ts'), ...args],
    { encoding: 'utf8' },
  );

describe('the benchmark', () => {
  it('runs a chosen case and prints its line', () => {
    const { status, stdout } = bench('search', '--scale', '0.01', '--no-peers');
    expect(status).toBe(0);
    expect(stdout).toMatch(/\| `search` \|.*\| 700 \+ 328 × 113 \| [\d.]+ m?s \| [\d.]+ MB \|/);
  });

  it('names the cases when one is unknown', () => {
    expect(bench('nothing')).toMatchObject({ status: 1, stderr: expect.stringContaining('lof-plant') });
  });

  const line: Line = {
    work: 'Work',
    data: { shape: 'plant-like', tags: 2, trainRows: 10, testRows: 5 },
    ours: { seconds: 1, peakMb: 100, answer: 1 },
    peer: { seconds: 4, peakMb: 100, answer: 1 },
    sameWork: true,
    target: { speed: 3 },
  };

  it.each([
    ['met', {}],
    ['missed', { target: { speed: 5 } }],
    ['missed', { target: { speed: 3, peakMb: 50 } }],
    ['missed', { target: { seconds: 0.5 } }],
    ['no peer', { peer: undefined }],
    ['answers differ', { ours: { ...line.ours, answer: 1.1 } }],
  ])('says "%s" for %j', (verdict, change) => {
    expect(
      formatLine('case', { ...line, ...change }, 1)
        .split(' | ')
        .at(-1),
    ).toContain(verdict);
  });
});
