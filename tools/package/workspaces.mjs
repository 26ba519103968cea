// Runs while npm prepares a git install, perhaps on Node 20, so it is plain JavaScript.
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../bootstrap/prepare.mjs';

/**
 * @typedef {Record<string, string>} Versions
 * @typedef {{ name: string, files?: string[], workspaces?: string[], dependencies?: Versions,
 *   optionalDependencies?: Versions }} Manifest
 */

/** @type {(folder: string) => Manifest} */
export const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** @type {(pattern: string) => string[]} */
function foldersOf(pattern) {
  const parent = join(root, pattern.replace(/\/\*$/, ''));
  return pattern.endsWith('/*') ? readdirSync(parent).map((name) => join(parent, name)) : [parent];
}

/** The command's workspace and every other that it needs. None is published, so the package carries them. */
export function shippedWorkspaces() {
  const all = (manifestOf(root).workspaces ?? [])
    .flatMap(foldersOf)
    .filter((folder) => existsSync(join(folder, 'package.json')))
    .map((folder) => ({ folder, manifest: manifestOf(folder) }));
  const shipped = new Set(all.filter(({ manifest }) => manifest.name === '@prodrome/cli'));
  for (const { manifest } of shipped) {
    for (const other of all) if (manifest.dependencies?.[other.manifest.name]) shipped.add(other);
  }
  return [...shipped];
}

/**
 * What those workspaces need from the registry. npm reads only the root's package.json when it installs the
 * package, so that must list the same.
 * @param {'dependencies' | 'optionalDependencies'} kind
 * @returns {Versions}
 */
export function registryPackages(kind) {
  /** @type {Versions} */
  const versions = {};
  for (const { manifest } of shippedWorkspaces()) {
    for (const [name, version] of Object.entries(manifest[kind] ?? {})) {
      if (name.startsWith('@prodrome/')) continue;
      if ((versions[name] ??= version) === version) continue;
      throw new Error(
        `${manifest.name} needs ${name} ${version}, and another workspace ${versions[name]}. Use one.`,
      );
    }
  }
  return versions;
}
