import { loadDetectors } from '@prodrome/detectors';
import { decodeData, decodeModel, encodeData, scoreRows } from '@prodrome/engine';
import { migrations } from '@prodrome/migrations';
import { sliceRows } from '@prodrome/sdk';
import pg from 'pg';
import { type Machine, addMachine, close, titles, usePlant } from '../../../test/machine.ts';

const server = usePlant();
const HOT = { bearing: 20 };

/** Stores what release 0.1.0 would have: one alarm for the whole model, and a state that follows no tag. */
async function asReleased(client: pg.Client, pump: Machine, incidentId: string): Promise<void> {
  const [{ file, state }] = (
    await client.query(
      'SELECT file, w.state FROM versions v JOIN watches w ON version_id = v.id WHERE v.id = $1',
      [pump.versionId],
    )
  ).rows;
  const model = decodeModel(file);
  const rows = sliceRows(pump.all(), pump.rows.count, pump.all().count);
  const [alarm] = scoreRows((await loadDetectors([])).get(model.detector.id), model, rows).alarms;
  await client.query('UPDATE incident_episodes SET episode = $2 WHERE incident_id = $1', [incidentId, alarm]);
  const released = encodeData({ ...(decodeData(state) as object), tagAlarms: undefined });
  await client.query('UPDATE watches SET state = $2 WHERE version_id = $1', [
    pump.versionId,
    Buffer.from(released),
  ]);
}

test('incidents of release 0.1.0 carry on, open or closed, and hide no other fault', async () => {
  const pumps = await Promise.all([1, 2].map(() => addMachine(server, { detector: 'mset' })));
  const [open, closed] = await Promise.all(pumps.map(async (pump) => (await pump.run([30], [200, HOT]))[0]));
  await close(server.api, closed, 'confirmed-fault');

  const migration = new (migrations.find(({ name }) => name.startsWith('Problems'))!)();
  const client: any = new pg.Client(server.databaseUrl);
  await client.connect();
  try {
    await client.query('BEGIN; LOCK watches, incidents, models, destinations');
    await migration.down(client);
    for (const [index, { id }] of [open, closed].entries()) await asReleased(client, pumps[index], id);
    await migration.up(client);
    await client.query('COMMIT');
  } finally {
    await client.end();
  }

  const { settings } = await server.api.get(`models/${pumps[0].model.id}`);
  expect(settings).toMatchObject({ alpha: 0.001, incidents: { onEngineeringLimits: false } });
  for (const [index, { id, startedAt, title }] of [open, closed].entries()) {
    const carriedOn = await pumps[index].run([100, HOT]);
    expect(carriedOn).toMatchObject([
      { id, startedAt, title, endedAt: null, episodeCount: 1, worsened: false },
    ]);
  }
  await pumps[1].run([30, { ...HOT, flow: -30 }]);
  expect(titles(await pumps[1].incidents('inbox=true'))).toEqual(['flow low']);
  await pumps[0].run([200]);
  expect((await pumps[0].news()).map(({ type }) => type)).toEqual(['opened', 'returned-to-normal']);
});
