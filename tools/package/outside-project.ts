import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const MODULES = join(import.meta.dirname, '../../node_modules');

/** Packs a built workspace into a folder, and gives the file's path. */
export function pack(workspace: string, destination: string): string {
  const args = ['pack', '--offline', '--silent', '--pack-destination', destination];
  return join(destination, execFileSync('npm', args, { cwd: workspace, encoding: 'utf8' }).trim());
}

/**
 * Makes a strict TypeScript project of `index.ts` and packed workspaces, given by name. What those list as
 * dependencies is linked from this checkout, so no registry is needed.
 */
export function createProject(folder: string, source: string, tarballs: Record<string, string>): void {
  for (const [name, tarball] of Object.entries(tarballs)) {
    const target = join(folder, 'node_modules', name);
    mkdirSync(target, { recursive: true });
    execFileSync('tar', ['-xzf', tarball, '-C', target, '--strip-components=1']);
    const { dependencies = {} } = JSON.parse(readFileSync(join(target, 'package.json'), 'utf8')) as {
      dependencies?: object;
    };
    for (const dependency of Object.keys(dependencies)) {
      const link = join(folder, 'node_modules', dependency);
      mkdirSync(dirname(link), { recursive: true });
      if (!existsSync(link)) symlinkSync(join(MODULES, dependency), link, 'junction');
    }
  }
  const compilerOptions = {
    strict: true,
    target: 'es2023',
    module: 'nodenext',
    types: [],
    skipDefaultLibCheck: true,
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['index.ts'] }));
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ type: 'module' }));
  writeFileSync(join(folder, 'index.ts'), source);
}

/** Writes the project's `index.js`, and gives the compiler's complaints. */
export function compile(folder: string): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, [join(MODULES, 'typescript/bin/tsc')], {
    cwd: folder,
    encoding: 'utf8',
  });
  return status === 0 ? '' : `tsc failed: ${stdout}${stderr}`;
}
