import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const generate = (...args: string[]) =>
  spawnSync(process.execPath, [join(import.meta.dirname, 'generate.ts'), ...args], {
    encoding: 'utf8',
    env: { ...process.env, NO_COLOR: '1' },
  });

it("keeps the SDK's reference current, with every export documented", () => {
  expect(generate('--check')).toMatchObject({ status: 0, stdout: '', stderr: '' });
});

describe('the reference of a library', () => {
  let folder: string;
  const page = () => join(folder, 'README.md');
  const write = (source: string) => writeFileSync(join(folder, 'src/index.ts'), source);

  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'prodrome-library-'));
    mkdirSync(join(folder, 'src'));
    writeFileSync(join(folder, 'package.json'), '{"name": "pumps"}');
    writeFileSync(join(folder, 'tsconfig.json'), '{"compilerOptions": {"lib": ["es5"], "types": []}}');
  });
  afterEach(() => rmSync(folder, { recursive: true }));

  it('is refused while an export or a member has no doc comment, and names each', () => {
    write(`
      export const RATED = 1;
      export function head() {}
      export type Flow = number;
      export class Seal {}
      export interface Valve {}
      /** A machine. */
      export interface Pump { speed: number; start(): void }`);
    const { status, stderr } = generate(folder);
    expect(status).toBe(1);
    for (const name of ['RATED', 'head', 'Flow', 'Seal', 'Valve', 'Pump.speed', 'Pump.start'])
      expect(stderr).toContain(`${name} (`);
    expect(existsSync(page())).toBe(false);
  });

  it('keeps what a comment says of parameters and results, and fails its check once the comment changes', () => {
    const source = `
      /**
       * Lifts water.
       * @param flow In litres a second.
       * @returns Metres of head.
       */
      export function head(flow: number): number { return flow; }
      /** Halts it. */
      export function stop(now: boolean): void {}`;
    write(source);
    expect(generate(folder).status).toBe(0);
    const written = readFileSync(page(), 'utf8');
    expect(written).toMatch(
      /Lifts water[^]*In litres a second[^]*Metres of head[^]*stop\(now: boolean\): void;\s+```\s+Halts it\.\s*$/,
    );
    expect(written).not.toContain(folder);

    write(source.replace('water', 'oil'));
    expect(generate(folder, '--check')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('out of date'),
    });
    expect(readFileSync(page(), 'utf8')).toBe(written);
  });
});
