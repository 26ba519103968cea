import { sliceRows } from '@prodrome/sdk';
import { eventually } from '../../../test/api.ts';
import { addFedPump } from '../../../test/incidents.ts';
import { at, postRows, scoredUpTo } from '../../../test/plant.ts';
import { useServer } from '../../../test/server.ts';
import { startReceiver } from '../../../test/webhook-receiver.ts';

const server = useServer();

const statusesOf = async ({ version }, from: number, to: number) => [
  ...new Set(
    (await server.api.all(`scores?versionId=${version.id}&from=${at(from)}&to=${at(to)}`)).map(
      ({ status }) => status,
    ),
  ),
];

test.concurrent(
  'a model goes on without a muted tag, in late data too, and reads it again after the repair',
  async () => {
    const { api } = server;
    const pump = await addFedPump(api, [[1_060, 1_400]], {
      change: (row, values) => void (row >= 1_200 && row < 1_240 && (values[1] -= 30)),
    });
    await pump.feed(1_050);
    const mute = await api.post('mutes', { tag: pump.bearing, reason: 'Loose thermocouple' });
    expect(mute).toMatchObject({ tag: pump.bearing, active: true, until: null });
    expect((await api.send('POST', 'mutes', { tag: pump.bearing, reason: 'Twice' })).status).toBe(409);
    await postRows(api, sliceRows(pump.rows, 1_120, 1_300));
    await scoredUpTo(api, pump.version, at(1_299));
    expect(await api.all(`mutes?modelId=${pump.model.id}&active=true`)).toEqual([mute]);
    expect(await api.post(`mutes/${mute.id}/end`)).toMatchObject({ active: false });

    await postRows(api, sliceRows(pump.rows, 1_050, 1_120));
    await eventually(async () => (await statusesOf(pump, 1_119, 1_119)).length > 0);
    const incidents = await pump.feed(1_340);
    expect([await statusesOf(pump, 1_050, 1_299), await statusesOf(pump, 1_300, 1_339)]).toEqual([
      ['degraded'],
      ['ok'],
    ]);
    const leaders = incidents.map(({ contributions, startedAt }) => [
      contributions[0].tag,
      startedAt >= at(1_300),
    ]);
    expect(leaders).toEqual([
      [`${pump.prefix}.flow`, false],
      [pump.bearing, true],
    ]);
    expect((await api.all(`samples?tag=${pump.bearing}&from=${at(1_100)}`))[0].value).toBeGreaterThan(40);

    await api.post('mutes', { tag: pump.bearing, reason: 'Not yet', from: at(1_300), until: at(1_320) });
    await eventually(async () => String(await statusesOf(pump, 1_300, 1_319)) === 'degraded');
  },
);

test.concurrent(
  'a mute expires with a reminder, and one that waits for a repair is not forgotten',
  async () => {
    const { api } = server;
    const receiver = await startReceiver();
    await api.post('destinations', { name: 'Hook', url: receiver.url, events: ['mute.reminder'] });
    await api.post('samples', { samples: ['A', 'B'].map((tag) => ({ tag, time: at(0), value: 1 })) });
    expect((await api.send('POST', 'mutes', { tag: 'A', reason: 'Past', until: at(0) })).status).toBe(400);
    await api.post('mutes', {
      tag: 'A',
      reason: 'Calibration',
      from: at(0),
      until: new Date(Date.now() + 3_600_000),
    });
    await server.sql(
      `UPDATE mutes SET until = until - interval '1 hour', remind_at = remind_at - interval '1 hour' WHERE reason = 'Calibration'`,
    );
    const { id } = await api.post('mutes', { tag: 'B', reason: 'Cable cut' });
    await server.sql(
      `UPDATE mutes SET remind_at = remind_at - interval '30 days', created_at = created_at - interval '30 days' WHERE id = $1`,
      [id],
    );
    await eventually(() => receiver.requests.length === 2);
    receiver.stop();
    expect(receiver.requests.map(({ body }) => JSON.parse(body).data.title).sort()).toEqual([
      'Mute expired: A',
      'Still muted after 30 days: B',
    ]);
    expect([await api.all('mutes?tag=A'), await api.all('mutes?tag=B')]).toMatchObject([
      [{ active: false }],
      [{ active: true }],
    ]);
  },
);
