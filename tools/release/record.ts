// npm run release:record -- [CHECKOUT]
// Makes a release's fixtures with its own built code: this checkout's, or another's.
import type * as detectorExports from '@prodrome/detectors';
import type { Command } from 'commander';
import { chmodSync, cpSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as embeddedExports from '../../apps/server/src/platform/embedded/embedded-postgres.ts';
import { recordBackup } from './backup/record.ts';
import { CHECKOUT, FIXTURES, Fixtures } from './fixtures.ts';
import { Installation } from './installation.ts';
import { exportsOf, librariesOf } from './interfaces/exports.ts';
import { flagsOf } from './interfaces/flags.ts';
import { recordModels } from './models/record.ts';
import type { Engine } from './models/scores.ts';
import { recordPlugin } from './plugin/record.ts';

const checkout = resolve(process.argv[2] ?? CHECKOUT);
const load = <Module>(file: string, from = checkout): Promise<Module> =>
  import(pathToFileURL(join(from, file)).href);

const version = new Installation(checkout, checkout).run('--version').trim();
const target = join(FIXTURES, version);
if (existsSync(target)) {
  console.error(
    `Release ${version} is recorded already, and its fixtures never change. Raise the version first.`,
  );
  process.exit(1);
}

const scratch = mkdtempSync(join(tmpdir(), 'prodrome-release-'));
// Under root, PostgreSQL runs as another user, who must be able to reach its files.
chmodSync(scratch, 0o755);
const { startEmbeddedPostgres } = await load<typeof embeddedExports>(
  'apps/server/dist/platform/embedded/embedded-postgres.js',
  CHECKOUT,
);
const postgres = await startEmbeddedPostgres(join(scratch, 'postgres'));
try {
  const fixtures = new Fixtures(join(scratch, 'fixtures'));
  const { createProgram } = await load<{ createProgram(): Command }>('apps/cli/dist/program.js');
  const { builtInDetectors } = await load<typeof detectorExports>('libs/detectors/dist/index.js');
  const plugin = await recordPlugin(fixtures, checkout, scratch);
  recordModels(fixtures, await load<Engine>('libs/engine/dist/index.js'), [...builtInDetectors, plugin]);
  await recordBackup(fixtures, new Installation(checkout, scratch, postgres.url), scratch);
  for (const name of ['openapi.json', 'schema.graphql'])
    fixtures.write(`${name}.br`, readFileSync(join(checkout, 'libs/client', name)));
  fixtures.writeJson('flags.json.br', flagsOf(createProgram()));
  fixtures.writeJson('exports.json.br', exportsOf(librariesOf(checkout)));
  cpSync(fixtures.folder, target, { recursive: true });
  console.log(`Recorded release ${version} in ${target}. Commit that folder.`);
} finally {
  await postgres.stop();
  rmSync(scratch, { recursive: true, force: true });
}
