import { execSync } from 'node:child_process';
import { globSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from '../bootstrap/prepare.mjs';
import { outputOf, sourcesOf, transpileFile } from '../build/transpile-file.ts';

/** All that the server runs. The pages and their client are Vite's. */
const PACKAGES = globSync(['apps/*/src', 'libs/*/src', 'migrations/src'], {
  cwd: root,
  exclude: ['apps/web', 'libs/client'],
}).map((source) => join(root, dirname(source)));
const KERNELS = join(root, 'libs/numerics/assembly');

export const WATCHED = [...PACKAGES.map((folder) => join(folder, 'src')), KERNELS];

const stampOf = (file: string): number | undefined => statSync(file, { throwIfNoEntry: false })?.mtimeMs;

/** Keeps each dist/ level with its src/, a file at a time and with source maps. */
export class LiveBuild {
  /** For each output, the times of its source and of itself when it was written. */
  private readonly written = new Map<string, string>();
  private kernels = kernelStamps();

  /** True if anything changed. A file that does not parse throws, and is tried again the next time. */
  async update(): Promise<boolean> {
    const kernels = kernelStamps();
    if (kernels !== this.kernels) execSync('npm run --silent build -w libs/numerics', { cwd: root });
    this.kernels = kernels;

    const orphans = new Set(this.written.keys());
    const files = PACKAGES.flatMap((folder) => sourcesOf(folder).map((file) => ({ folder, file })));
    const outcomes = await Promise.allSettled(
      files.map(async ({ folder, file }) => {
        const output = outputOf(folder, file);
        const sourceStamp = stampOf(join(folder, 'src', file));
        const stamps = (): string => `${sourceStamp} ${stampOf(output)}`;
        orphans.delete(output);
        if (this.written.get(output) === stamps()) return false;
        await transpileFile(folder, file, true);
        this.written.set(output, stamps());
        return true;
      }),
    );
    for (const output of orphans) {
      rmSync(output, { force: true });
      this.written.delete(output);
    }
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
    return orphans.size > 0 || outcomes.some((outcome) => 'value' in outcome && outcome.value);
  }
}

function kernelStamps(): string {
  return globSync('**/*.ts', { cwd: KERNELS })
    .map((file) => `${file} ${stampOf(join(KERNELS, file))}`)
    .join();
}
