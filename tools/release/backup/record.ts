import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import type { Fixtures } from '../fixtures.ts';
import type { Installation } from '../installation.ts';
import { answersTo, resumedPaths, storedPaths } from './answers.ts';
import { Api } from './api.ts';
import { listen, webhookReceiver } from './peers.ts';
import { type Plant, buildPlant } from './plant.ts';
import { type Recording, scoreNextRows, storeDraft } from './resume.ts';
import { identityProvider, signInThroughProvider } from './single-sign-on.ts';

/** Its rows never outlive their transaction. */
const ALWAYS_EMPTY = ['audit_pending'];
/** No route says when a late sample has been dealt with. It takes a fraction of this. */
const LATE_WORK_MS = 5_000;

/** Each table's rows, as text. A backup is gzip over a line, then frames of a kind, a length and the content. */
function tablesOf(backup: Buffer): Record<string, string> {
  const bytes = gunzipSync(backup);
  const tables: Record<string, string> = {};
  for (let at = bytes.indexOf('\n') + 1, table = ''; at < bytes.length;) {
    const kind = String.fromCharCode(bytes[at]);
    const content = bytes.toString('utf8', at + 5, (at += 5 + bytes.readUInt32BE(at + 1)));
    if (kind === 'T') tables[(table = (JSON.parse(content) as { name: string }).name)] = '';
    if (kind === 'R') tables[table] += content;
  }
  return tables;
}

async function runPlant(prodrome: Installation): Promise<Plant> {
  const spare = await listen();
  const [receiver, provider] = [await webhookReceiver(), await identityProvider(spare.url)];
  spare.close();
  const settings = { ...provider.settings, PRODROME_STALL_AFTER_MS: '1000', PRODROME_TIDY_EVERY_MS: '500' };
  try {
    return await prodrome.serve({ port: spare.port, settings }, async (url) => {
      await signInThroughProvider(url, 'operator');
      return buildPlant(new Api(url), receiver);
    });
  } finally {
    receiver.close();
    provider.close();
  }
}

export async function recordBackup(
  fixtures: Fixtures,
  prodrome: Installation,
  scratch: string,
): Promise<void> {
  const file = join(scratch, 'plant.backup');
  const plant = await runPlant(prodrome);

  const stored = await prodrome.serve({ role: 'api' }, async (url) => {
    const api = new Api(url);
    await api.post('samples', { samples: [plant.lateSample] });
    prodrome.run('backup', file);
    const tables = tablesOf(readFileSync(file));
    const empty = Object.keys(tables).filter((name) => !tables[name] && !ALWAYS_EMPTY.includes(name));
    if (empty.length > 0)
      throw new Error(`The backup has no rows in ${empty.join(', ')}. Add some in plant.ts.`);
    // No route lists the ids of merged incidents, whose links must go on working.
    const merged = tables.incident_aliases.split('\t')[0];
    return answersTo(api, [...(await storedPaths(api)), `incidents/${merged}`]);
  });
  const refused = Object.keys(stored).filter((path) => Object.hasOwn(stored[path] as object, 'refused'));
  if (refused.length > 0) throw new Error(`The server refused ${refused.join(', ')}.`);

  const resumed = await prodrome.serve({}, async (url) => {
    const api = new Api(url);
    await storeDraft(api, plant);
    await scoreNextRows(api, plant);
    await sleep(LATE_WORK_MS);
    return answersTo(api, await resumedPaths(api));
  });
  fixtures.write('plant.backup', readFileSync(file));
  fixtures.writeJson('plant.json.br', { plant, stored, resumed } satisfies Recording);
}
