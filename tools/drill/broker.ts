import { Aedes } from 'aedes';
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { eventually } from '../../apps/server/test/api.ts';
import { connected } from '../../apps/server/test/connectors.ts';
import { START } from '../../apps/server/test/plant.ts';
import type { Site } from './site.ts';

const PUBLISH_EVERY_MS = 500;
const MESSAGES_AT_ONCE = 20;

export interface Broker {
  /** Publishes at QoS 1 while `work` runs, and then waits for every message to be stored. Returns how many there were. */
  underLoad(tag: string, work: () => Promise<void>): Promise<number>;
}

/** An MQTT broker that the site follows. It ends with the drill's process. */
export async function startBroker(site: Site): Promise<Broker> {
  const broker = await Aedes.createBroker();
  const listener = createServer(broker.handle).listen(0, '127.0.0.1');
  await once(listener, 'listening');
  const { id } = await site.api.post('connectors', {
    name: 'Drill',
    kind: 'mqtt',
    url: `mqtt://127.0.0.1:${(listener.address() as AddressInfo).port}`,
    options: { topics: ['drill/#'] },
  });
  await connected(site.api, id);

  return {
    async underLoad(tag, work) {
      const topic = `drill/${tag}`;
      let sent = 0;
      const timer = setInterval(() => {
        for (let message = 0; message < MESSAGES_AT_ONCE; message++, sent++) {
          const payload = JSON.stringify({ time: new Date(START + sent * 1_000), value: sent });
          broker.publish(
            { cmd: 'publish', topic, payload, qos: 1, retain: false, dup: false },
            () => undefined,
          );
        }
      }, PUBLISH_EVERY_MS);
      await work().finally(() => clearInterval(timer));

      const stored = async (): Promise<number[]> => {
        const rows = await site.sql<{ value: number }>(
          'SELECT value FROM samples JOIN tags ON id = tag_id WHERE name = $1 ORDER BY time',
          [topic],
        );
        return rows.map(({ value }) => value);
      };
      await eventually(async () => (await stored()).length >= sent).catch(() => undefined);
      const values = await stored();
      assert.ok(
        values.length === sent && values.every((value, index) => value === index),
        `Of ${sent} MQTT messages, ${values.length} are stored.`,
      );
      return sent;
    },
  };
}
