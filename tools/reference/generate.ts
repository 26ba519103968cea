// Writes a library's README.md from its doc comments: the SDK's, unless a folder is named. It fails if an export or a
// member has none. With --check, it writes nothing, and fails if the page has drifted.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { parseArgs } from 'node:util';
import { Application, TSConfigReader, type TypeDocOptions } from 'typedoc';
import { type PluginOptions, load as markdown } from 'typedoc-plugin-markdown';

/** One compact page, with nothing in it that changes from one checkout or commit to the next. */
const OPTIONS: TypeDocOptions & PluginOptions = {
  plugin: [markdown],
  readme: 'none',
  router: 'module',
  disableSources: true,
  disableGit: true,
  excludeExternals: true,
  sort: ['source-order'],
  groupOrder: ['Functions', 'Interfaces', 'Properties', 'Methods', '*'],
  hidePageHeader: true,
  useCodeBlocks: true,
  expandParameters: true,
  parametersFormat: 'table',
  interfacePropertiesFormat: 'table',
  classPropertiesFormat: 'table',
  tableColumnSettings: { hideModifiers: true, hideInherited: true, hideOverrides: true },
  requiredToBeDocumented: [
    'Variable',
    'Function',
    'Class',
    'Interface',
    'TypeAlias',
    'Enum',
    'EnumMember',
    'Property',
    'Method',
    'Accessor',
  ],
  validation: { notDocumented: true, notExported: true, invalidLink: true },
  logLevel: 'Warn',
};

/** A section that holds one type, or a table of types with no descriptions, only repeats its signature. */
const REPEATS =
  /^#+ (Type Parameters|Parameters|Returns)\n\n(?!.*\| Description \|)(.+\n)+(\n(?=#|\*\*\*)|(?![^]))/gm;

/** Undefined if TypeDoc found fault, which it has then printed. */
async function render(folder: string): Promise<string | undefined> {
  const typedoc = await Application.bootstrapWithPlugins(
    { ...OPTIONS, entryPoints: [join(folder, 'src/index.ts')], tsconfig: join(folder, 'tsconfig.json') },
    [new TSConfigReader()],
  );
  const project = await typedoc.convert();
  if (!project) return undefined;
  typedoc.validate(project);
  const scratch = mkdtempSync(join(tmpdir(), 'prodrome-reference-'));
  try {
    await typedoc.outputs.writeOutput({ name: 'markdown', path: scratch }, project);
    if (typedoc.logger.hasErrors() || typedoc.logger.hasWarnings()) return undefined;
    return readFileSync(join(scratch, 'README.md'), 'utf8').replace(REPEATS, '');
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

const { values, positionals } = parseArgs({
  options: { check: { type: 'boolean' } },
  allowPositionals: true,
});
const [folder = join(import.meta.dirname, '../../libs/sdk')] = positionals;
const file = join(folder, 'README.md');
const page = await render(folder);

if (page === undefined) {
  process.exitCode = 1;
} else if (!values.check) {
  writeFileSync(file, page);
} else if (!existsSync(file) || readFileSync(file, 'utf8') !== page) {
  console.error(`${relative('.', file)} is out of date. Run "npm run reference".`);
  process.exitCode = 1;
}
