import { globSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';

/**
 * Which layers each layer may import. A project names its layer in its Nx tags.
 * @type {Record<string, string[]>}
 */
const MAY_IMPORT = {
  'layer:foundation': [],
  'layer:client': [],
  'layer:schema': [],
  'layer:core': ['layer:foundation'],
  'layer:web': ['layer:client'],
  'layer:server': ['layer:foundation', 'layer:core', 'layer:schema'],
  'layer:cli': ['layer:foundation', 'layer:core', 'layer:server'],
};

const root = resolve(import.meta.dirname, '../..');

const projects = globSync(['apps/*/package.json', 'libs/*/package.json', 'migrations/package.json'], {
  cwd: root,
}).map((file) => {
  /** @type {{ name: string, nx: { tags: string[] } }} */
  const { name, nx } = JSON.parse(readFileSync(join(root, file), 'utf8'));
  return { name, folder: join(root, dirname(file)), layer: nx.tags.find((tag) => tag in MAY_IMPORT) ?? '' };
});

/** @type {(folder: string, path: string) => boolean} */
const holds = (folder, path) => !relative(folder, path).startsWith('..');

/**
 * Says why a file may not import a specifier, or nothing when it may.
 * @param {string} file
 * @param {string} specifier
 * @returns {string | undefined}
 */
export function boundaryViolation(file, specifier) {
  const from = projects.find(({ folder }) => holds(folder, file));
  if (!from) return undefined;
  if (specifier.startsWith('.')) {
    return holds(from.folder, resolve(dirname(file), specifier))
      ? undefined
      : 'Import another project by its package name.';
  }
  const to = projects.find(({ name }) => specifier === name || specifier.startsWith(`${name}/`));
  if (!to || to === from || MAY_IMPORT[from.layer]?.includes(to.layer)) return undefined;
  return `${from.name} (${from.layer}) may not import ${to.name} (${to.layer}).`;
}

/** @type {import('eslint').Rule.RuleModule} */
export const boundariesRule = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    /** @param {{ source?: import('estree').Expression | null }} node */
    const check = ({ source }) => {
      if (source?.type !== 'Literal') return;
      const message = boundaryViolation(context.filename, String(source.value));
      if (message) context.report({ node: source, message });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
