import assert from 'node:assert/strict';
import { eventually } from '../../apps/server/test/api.ts';
import type { startReceiver } from '../../apps/server/test/webhook-receiver.ts';
import type { Site } from './site.ts';
import type { Machine } from './workload.ts';

export type Receiver = Awaited<ReturnType<typeof startReceiver>>;

/** What must not depend on the faults. It leaves out ids and names, which differ between twins. */
export async function outcomeOf(
  site: Site,
  receiver: Receiver,
  { assetId, modelId, rows }: Machine,
): Promise<Record<string, unknown[]>> {
  for (const [column, tag] of rows.tags.entries()) {
    const stored = await site.sql<{ time: Date; value: number }>(
      'SELECT time, value FROM samples JOIN tags ON id = tag_id WHERE name = $1 ORDER BY time',
      [tag],
    );
    const sent = Array.from(rows.times, (time, row) => [time, rows.values[row * rows.tags.length + column]]);
    assert.deepEqual(
      stored.map(({ time, value }) => [+time, value]),
      sent,
      `The samples of ${tag} are not those that were acknowledged.`,
    );
  }

  const deliveries = await eventually(async () => {
    const all = await site.sql<{ id: string; status: string }>(
      `SELECT id, status FROM deliveries WHERE message->'data'->>'assetId' = $1`,
      [assetId],
    );
    return all.every(({ status }) => status === 'delivered') && all;
  }, 'the outbox to empty');
  const arrived = new Map(
    receiver.requests
      .map(({ headers, body }) => [headers['webhook-id'], JSON.parse(body)] as const)
      .filter(([, { data }]) => data.assetId === assetId),
  );
  assert.deepEqual(
    [...arrived.keys()].sort(),
    (deliveries as { id: string }[]).map(({ id }) => id).sort(),
    'A notification did not arrive.',
  );

  const outcome = {
    versions: await site.sql('SELECT number, "limit" FROM versions WHERE model_id = $1', [modelId]),
    scores: await site.sql(
      'SELECT time, score, alarm, packed, expected FROM scores JOIN versions ON id = version_id WHERE model_id = $1 ORDER BY time',
      [modelId],
    ),
    incidents: await site.sql(
      'SELECT started_at, ended_at, level, peak_score FROM incidents WHERE model_id = $1 ORDER BY started_at',
      [modelId],
    ),
    // One entry an id, so news that came under two ids shows twice. Whether a warning is told before it becomes an alarm depends on timing.
    news: [...arrived.values()]
      .filter(({ type }) => type !== 'incident.escalated')
      .map(({ type, data }) => `${data.startedAt} ${type}`)
      .sort(),
  };
  assert.ok(
    Object.values(outcome).every((list) => list.length > 0),
    'The round gave nothing to compare.',
  );
  return outcome;
}
