import { globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { DOMAINS, SERVER_SOURCE } from './tools/lint/domains.js';

/** Which layers each layer may import. A project names its layer in its Nx tags. */
const MAY_IMPORT = {
  'layer:foundation': [],
  'layer:client': [],
  'layer:schema': [],
  'layer:core': ['layer:foundation'],
  'layer:web': ['layer:foundation', 'layer:client'],
  'layer:server': ['layer:foundation', 'layer:core', 'layer:schema'],
  'layer:cli': ['layer:foundation', 'layer:core', 'layer:server'],
};

const root = import.meta.dirname;

const projects = globSync(['{apps,libs}/*/package.json', 'migrations/package.json'], { cwd: root }).map(
  (file) => {
    const { nx } = JSON.parse(readFileSync(join(root, file), 'utf8'));
    const layer = nx?.tags?.find((tag) => tag in MAY_IMPORT);
    if (!layer) throw new Error(`${file} names no layer in its Nx tags.`);
    return { folder: dirname(file).replaceAll('\\', '/'), layer };
  },
);

const within = (folders) => `^(${folders.join('|')})/`;
const foldersOf = (some) => some.map(({ folder }) => folder);
const ANY_PROJECT = within(foldersOf(projects));

const projectOrder = projects.map(({ folder, layer }) => ({
  name: 'project-order',
  comment: `${folder} (${layer}) may import ${MAY_IMPORT[layer].join(', ') || 'no other project'}.`,
  from: { path: within([folder]) },
  to: {
    path: ANY_PROJECT,
    pathNot: within([folder, ...foldersOf(projects.filter((to) => MAY_IMPORT[layer].includes(to.layer)))]),
  },
}));

// The files beside the domains put the server together, so they stand above them all.
const domainOrder = DOMAINS.map((domain, place) => ({
  name: 'domain-order',
  comment: `${domain} may not import a later domain. Let that one register a listener.`,
  from: { path: `^${SERVER_SOURCE}/${domain}/` },
  to: {
    path: `^${SERVER_SOURCE}/`,
    pathNot: `^${SERVER_SOURCE}/(${DOMAINS.slice(0, place + 1).join('|')})/`,
  },
}));

const rules = [
  ...projectOrder,
  ...domainOrder,
  {
    name: 'unknown-domain',
    comment: 'A folder of the server belongs in one of the domains of tools/lint/domains.js.',
    from: {},
    to: { path: `^${SERVER_SOURCE}/(?!(${DOMAINS.join('|')})/)[^/]+/` },
  },
  {
    name: 'by-package-name',
    comment: 'Import another project by its package name.',
    from: { path: ANY_PROJECT },
    to: { dependencyTypes: ['local'], pathNot: '^$1/' },
  },
  {
    name: 'no-cycle',
    comment: 'Move what both files need into a third.',
    from: {},
    to: { circular: true },
  },
  {
    name: 'unresolved',
    comment: 'An import that cannot be followed would escape the other rules.',
    from: {},
    to: { couldNotResolve: true, path: '^(\\.|@prodrome/)' },
  },
];

/** @type {import('dependency-cruiser').IConfiguration} */
export default {
  forbidden: rules.map((rule) => ({ ...rule, severity: 'error' })),
  options: {
    doNotFollow: { path: 'node_modules' },
    exclude: { path: ['\\.(spec|browser)\\.ts$', '^(apps/[^/]+|libs/[^/]+|migrations)/(test|dist)/'] },
    // An import of a type is a dependency too.
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['prodrome-source', 'import', 'node', 'default'],
    },
  },
};
