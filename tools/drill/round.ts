import { createRandom } from '@prodrome/numerics';
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { backUp, checkBackup } from './backup.ts';
import type { Broker } from './broker.ts';
import { timescaleVersion, whileCompressing } from './compression.ts';
import type { Site } from './site.ts';
import { type Receiver, outcomeOf } from './verdict.ts';
import { type Machine, type Moment, runMachine } from './workload.ts';

/** Runs one machine undisturbed, and then its twin under faults. Returns the number of MQTT messages. */
export async function runRound(
  site: Site,
  broker: Broker,
  receiver: Receiver,
  seed: number,
): Promise<number> {
  const random = createRandom(seed);
  const faults = [40, 260].map((from): [number, number] => [
    from + random.int(40),
    from + 60 + random.int(80),
  ]);
  const pause = (most: number): Promise<void> => sleep(random.int(most));
  let backup = '';

  async function strikeInTurn(): Promise<void> {
    for (const strike of random.shuffle([
      () => site.kill(site.workers[random.int(site.workers.length)]),
      () => site.strikeDatabase(),
      () => site.emptyQueue(),
    ])) {
      await pause(1_000);
      await strike();
    }
  }
  const strikes: Record<Moment, () => Promise<void>> = {
    importing: () => pause(300).then(() => site.kill(0)),
    // All, since the queue does not say which one has the job. One of them has the connector too.
    training: () => pause(200).then(() => site.kill(...site.workers)),
    async scoring() {
      [backup] = await Promise.all([pause(4_000).then(() => backUp(site)), strikeInTurn()]);
    },
  };

  const calm = await outcomeOf(site, receiver, await runMachine(site, `calm-${seed}`, faults));
  let twin!: Machine;
  const runTwin = async (): Promise<void> => {
    twin = await runMachine(site, `struck-${seed}`, faults, (moment) => strikes[moment]());
  };
  const isTimescale = await timescaleVersion(site);
  const messages = await broker.underLoad(`${seed}`, () =>
    isTimescale ? whileCompressing(site, runTwin) : runTwin(),
  );
  assert.deepEqual(site.crashes(), [], 'A process ended by itself.');
  assert.deepEqual(await outcomeOf(site, receiver, twin), calm);
  await checkBackup(site, backup, twin.rows.tags[0]);
  return messages;
}
