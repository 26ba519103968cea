import type { Detector } from '@prodrome/sdk';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compile, createProject, pack } from '../../package/outside-project.ts';
import type { Fixtures } from '../fixtures.ts';

/** Builds the plugin on the checkout's packed SDK, and gives its detector. */
export async function recordPlugin(fixtures: Fixtures, checkout: string, scratch: string): Promise<Detector> {
  const folder = join(scratch, 'plugin');
  const sdk = pack(join(checkout, 'libs/sdk'), scratch);
  const source = readFileSync(join(import.meta.dirname, 'source.ts'), 'utf8');
  createProject(folder, source, { '@prodrome/sdk': sdk });
  const complaints = compile(folder);
  if (complaints) throw new Error(complaints);
  fixtures.write('plugin/sdk.tgz', readFileSync(sdk));
  fixtures.write('plugin/index.ts.br', source);
  fixtures.write('plugin/index.js.br', readFileSync(join(folder, 'index.js')));
  return ((await import(pathToFileURL(join(folder, 'index.js')).href)) as { default: Detector }).default;
}
