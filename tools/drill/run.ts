// npm run drill -- [--rounds 20] [--seed 1] [--queue postgres|redis]
// Each round runs one machine undisturbed and then its twin under faults. Rounds take the queues in turn.
import { createRandom } from '@prodrome/numerics';
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { startReceiver } from '../../apps/server/test/webhook-receiver.ts';
import { type Backend, Site } from './site.ts';
import { outcomeOf } from './verdict.ts';
import { type Moment, runMachine } from './workload.ts';

const { values: options } = parseArgs({
  options: {
    rounds: { type: 'string', default: '20' },
    seed: { type: 'string', default: '1' },
    queue: { type: 'string' },
  },
});

const receiver = await startReceiver();

async function runRound(site: Site, seed: number): Promise<void> {
  const random = createRandom(seed);
  const faults = [40, 260].map((from): [number, number] => [
    from + random.int(40),
    from + 60 + random.int(80),
  ]);
  const pause = (most: number): Promise<void> => sleep(random.int(most));
  const strikes: Record<Moment, () => Promise<void>> = {
    importing: () => pause(300).then(() => site.kill(0)),
    // Both, since the queue does not say which one has the job.
    training: () => pause(200).then(() => site.kill(1, 2)),
    async scoring() {
      for (const strike of random.shuffle([
        () => site.kill(1 + random.int(2)),
        () => site.restartDatabase(),
        () => site.emptyQueue(),
      ])) {
        await pause(1_000);
        await strike();
      }
    },
  };
  const calm = await outcomeOf(site, receiver, await runMachine(site, `calm-${seed}`, faults));
  const struck = await outcomeOf(
    site,
    receiver,
    await runMachine(site, `struck-${seed}`, faults, (moment) => strikes[moment]()),
  );
  assert.deepEqual(site.crashes(), [], 'A process ended by itself.');
  assert.deepEqual(struck, calm);
}

async function runSite(backend: Backend, seeds: number[]): Promise<void> {
  const site = new Site();
  const interrupt = (): void => void site.stop().finally(() => process.exit(130));
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    await site.start(backend);
    await site.api.post('destinations', { name: 'Drill', url: receiver.url, includeHistory: true });
    for (const seed of seeds) {
      const began = Date.now();
      await runRound(site, seed);
      console.log(`Round ${seed} on ${backend} passed in ${Math.round((Date.now() - began) / 1000)} s.`);
    }
  } catch (error) {
    console.error(`A round on ${backend} failed:`, error, ...site.crashes());
    process.exitCode = 1;
  } finally {
    await site.stop();
  }
}

const seeds = Array.from({ length: Number(options.rounds) }, (_, round) => Number(options.seed) + round);
const backends = (options.queue ? [options.queue] : ['postgres', 'redis']) as Backend[];
await Promise.all(
  backends.map((backend, turn) =>
    runSite(
      backend,
      seeds.filter((_, round) => round % backends.length === turn),
    ),
  ),
);
console.log(process.exitCode ? 'The drill failed.' : `All ${seeds.length} rounds passed.`);
// A round that failed may have left its client still retrying.
process.exit();
