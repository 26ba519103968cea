import { InputError } from '@prodrome/sdk';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';

const PACKAGE_NAME = /^(@[\w~-][\w.~-]*\/)?[\w~-][\w.~-]*$/;
const CONDITIONS = ['.', 'node', 'import', 'require', 'default'];

// Node can resolve from a folder of our choice only as `require` does, which misses import-only packages.
function exportedFile(exports: unknown): string | undefined {
  if (typeof exports === 'string') return exports;
  if (typeof exports !== 'object' || exports === null) return undefined;
  return Object.entries(exports)
    .filter(([key]) => Array.isArray(exports) || CONDITIONS.includes(key))
    .map(([, target]) => exportedFile(target))
    .find((file) => file !== undefined);
}

function readPackage(plugin: string, folder: string): { exports?: unknown; main?: string } {
  const file = join(folder, 'package.json');
  try {
    return existsSync(file) ? (JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, '')) ?? {}) : {};
  } catch (cause) {
    throw new InputError(`Plugin "${plugin}": ${file} cannot be read: ${(cause as Error).message}`, {
      cause,
    });
  }
}

const isFile = (path: string): boolean => existsSync(path) && statSync(path).isFile();

function entryFile(plugin: string, folder: string): string {
  const { exports, main } = readPackage(plugin, folder);
  const entry = resolve(folder, exportedFile(exports) ?? main ?? 'index.js');
  const file = [entry, `${entry}.js`, join(entry, 'index.js')].find(isFile);
  if (file) return file;
  throw new InputError(`Plugin "${plugin}" lacks its entry file, ${entry}. Build the plugin first.`);
}

/** The entry file of a plugin given as a file, a folder or the name of an installed package. */
export function resolvePlugin(plugin: string, baseDir: string): string {
  if (plugin.trim() === '')
    throw new InputError('A plugin has an empty name. Give a package name or a path.');
  const path = resolve(baseDir, plugin);
  if (isFile(path)) return path;
  const packageFolders = PACKAGE_NAME.test(plugin)
    ? [join(resolve(baseDir), 'index.js'), import.meta.url]
        .flatMap((from) => createRequire(from).resolve.paths(plugin) ?? [])
        .map((modules) => join(modules, plugin))
    : [];
  const folder = [...packageFolders, path].find((candidate) => existsSync(candidate));
  if (folder) return entryFile(plugin, folder);
  throw new InputError(
    `Plugin "${plugin}" was not found: there is no ${path}, and no such package is installed. Check the path, or install the package in ${resolve(baseDir)}.`,
  );
}
