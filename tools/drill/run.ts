// npm run drill -- [--rounds 21] [--seed 1] [--layout embedded|postgres|redis]...
// Rounds take the layouts in turn, which run side by side. With PRODROME_TEST_DATABASE_URL, they use that server.
import assert from 'node:assert/strict';
import { parseArgs } from 'node:util';
import { polling } from '../../apps/server/test/api.ts';
import { startReceiver } from '../../apps/server/test/webhook-receiver.ts';
import { startBroker } from './broker.ts';
import { timescaleVersion } from './compression.ts';
import { runRound } from './round.ts';
import { LAYOUTS, type Layout, Site } from './site.ts';

const server = process.env.PRODROME_TEST_DATABASE_URL;
const possible = LAYOUTS.filter((layout) => !server || layout !== 'embedded');
const { values: options } = parseArgs({
  options: {
    rounds: { type: 'string', default: '21' },
    seed: { type: 'string', default: '1' },
    layout: { type: 'string', multiple: true, default: possible },
    // The earlier name of --layout.
    queue: { type: 'string', multiple: true },
  },
});
const layouts = (options.queue ?? options.layout) as Layout[];
assert.ok(
  layouts.every((layout) => possible.includes(layout)),
  `--layout must be one of: ${possible.join(', ')}.`,
);
const seeds = Array.from({ length: Number(options.rounds) }, (_, round) => Number(options.seed) + round);
assert.ok(seeds.length > 0 && seeds.every(Number.isInteger), '--rounds and --seed must be whole numbers.');

// On a busy machine, polling would take the time that the processes need to start again.
Object.assign(polling, { everyMs: 500, deadlineMs: 300_000 });

const receiver = await startReceiver();
const sites = new Set<Site>();
for (const signal of ['SIGINT', 'SIGTERM'])
  process.once(
    signal,
    () => void Promise.allSettled([...sites].map((site) => site.stop())).then(() => process.exit(130)),
  );

async function runSite(layout: Layout, own: number[]): Promise<void> {
  if (own.length === 0) return;
  const site = new Site(layout);
  sites.add(site);
  let [title, place] = ['The start', `${layout}`];
  try {
    await site.start(server);
    const timescale = await timescaleVersion(site);
    if (timescale) place += `, TimescaleDB ${timescale}`;
    await site.api.post('destinations', {
      name: 'Drill',
      url: receiver.url,
      includeHistory: true,
      groupEvents: false,
      rateLimit: null,
    });
    const broker = await startBroker(site);
    for (const seed of own) {
      title = `Round ${seed}`;
      const began = Date.now();
      const messages = await runRound(site, broker, receiver, seed);
      console.log(
        `${title} (${place}) passed in ${Math.round((Date.now() - began) / 1000)} s, with ${messages} MQTT messages.`,
      );
    }
  } catch (error) {
    console.error(`${title} (${place}) failed:`, error, ...site.logs());
    process.exitCode = 1;
  } finally {
    sites.delete(site);
    await site.stop();
  }
}

await Promise.all(
  layouts.map((layout, turn) =>
    runSite(
      layout,
      seeds.filter((_, round) => round % layouts.length === turn),
    ),
  ),
);
console.log(process.exitCode ? 'The drill failed.' : `All ${seeds.length} rounds passed.`);
// A round that failed may have left its client still retrying.
process.exit();
