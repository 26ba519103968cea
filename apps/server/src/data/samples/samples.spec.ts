import pg from 'pg';
import { at } from '../../../test/plant.ts';
import { useServer } from '../../../test/server.ts';

const server = useServer();
const write = (...samples: object[]) => server.api.send('POST', 'samples', { samples });

describe('samples', () => {
  test('come back in time order, with their tag created and bad ones keeping their reason', async () => {
    const samples = [
      { tag: 'a "b", {c}', time: at(2), value: 3, quality: 'I/O "Timeout", again' },
      { tag: 'a "b", {c}', time: '2024-01-01T01:00:00.001+01:00', value: 0.1 + 0.2 },
      { tag: 'a "b", {c}', time: at(1), value: null },
    ];
    expect((await write(...samples)).body).toEqual({ received: 3, changed: 3, createdTags: ['a "b", {c}'] });
    expect((await write(...samples)).body).toEqual({ received: 3, changed: 0, createdTags: [] });
    expect(await server.api.all(`samples?tag=${encodeURIComponent('a "b", {c}')}&limit=2`)).toMatchObject([
      { time: '2024-01-01T00:00:00.001Z', value: 0.1 + 0.2, quality: 'good' },
      { time: at(1), value: null, quality: 'no value' },
      { time: at(2), value: null, quality: 'I/O "Timeout", again' },
    ]);
  });

  test('at one time keep the later value', async () => {
    await write({ tag: 'twice', time: at(0), value: 1 }, { tag: 'twice', time: at(0), value: 2 });
    expect(await server.api.all('samples?tag=twice')).toMatchObject([{ value: 2 }]);
  });

  test('from concurrent writers are all stored once', async () => {
    const samples = Array.from({ length: 600 }, (_, row) => ({
      tag: `race ${row % 6}`,
      time: at(row),
      value: row,
    }));
    const answers = await Promise.all(
      [samples, samples.toReversed(), samples, samples.toReversed()].map((list) => write(...list)),
    );
    expect(answers.map(({ status }) => status)).toEqual([200, 200, 200, 200]);
    expect(answers.reduce((sum, { body }) => sum + body.changed, 0)).toBe(600);
  });

  test.each([
    [{ time: 'yesterday' }, 'samples[1].time'],
    [{ time: '2024-02-30T00:00:00Z' }, 'samples[1].time'],
    [{ value: '12' }, 'samples[1].value'],
    [{ value: undefined }, 'samples[1].value'],
    [{ tag: ' ' }, 'samples[1].tag'],
    [{ tag: 'a\0b' }, 'NUL'],
  ])('with %j are refused whole, naming %s', async (fault, named) => {
    const good = { tag: 'never stored', time: at(0), value: 1 };
    const { status, body, headers } = await write(good, { ...good, ...fault });
    expect([status, headers.get('content-type')]).toEqual([
      400,
      expect.stringContaining('application/problem+json'),
    ]);
    expect(body.detail).toContain(named);
    expect(await server.api.all('tags?name=never stored')).toEqual([]);
  });

  test('that a long import holds are refused for now, so that requests do not pile up', async () => {
    const importer = new pg.Client(server.databaseUrl);
    await importer.connect();
    await importer.query(`BEGIN; INSERT INTO tags (name) VALUES ('held')`);
    const { status } = await write({ tag: 'held', time: at(0), value: 1 }).finally(() => importer.end());
    expect([status, (await write({ tag: 'held', time: at(0), value: 1 })).status]).toEqual([503, 200]);
  });

  test('keep a spike in a chart', async () => {
    await write(
      ...Array.from({ length: 1_000 }, (_, row) => ({
        tag: 'spiky',
        time: at(row),
        value: row === 617 ? 99 : 1,
      })),
    );
    const chart = await server.api.get('samples/chart?tag=spiky&buckets=4');
    expect(chart).toMatchObject({ min: [1, 1, 1, 1], max: [1, 1, 99, 1] });
  });
});

describe('the API', () => {
  test('answers malformed JSON, unknown routes, bad ids and bad cursors with problems', async () => {
    const broken = await fetch(`${server.url}/api/v1/samples`, {
      method: 'POST',
      headers: { ...server.api.headers, 'content-type': 'application/json' },
      body: '{"samples": [',
    });
    expect(await broken.json()).toMatchObject({ status: 400, title: 'Bad Request' });
    const statusOf = async (path: string) => (await server.api.send('GET', path)).body.status;
    expect(
      await Promise.all(['nothing', 'assets/7', 'assets?cursor=x', 'samples?tag=unknown'].map(statusOf)),
    ).toEqual([404, 400, 400, 404]);
  });

  test('keeps the plant tree in shape, with the zone of its site', async () => {
    const { api } = server;
    const site = await api.post('assets', { kind: 'site', name: 'Site', timezone: 'Asia/Seoul' });
    const unit = await api.post('assets', { kind: 'unit', name: 'Unit', parentId: site.id });
    expect(
      (await api.send('POST', 'assets', { kind: 'site', name: 'Inner', parentId: unit.id })).status,
    ).toBe(400);
    expect((await api.send('POST', 'assets', { kind: 'unit', name: 'Unit', parentId: site.id })).status).toBe(
      409,
    );
    expect((await api.send('DELETE', `assets/${site.id}`)).status).toBe(409);
    await api.patch(`assets/${site.id}`, { timezone: 'Europe/Berlin' });
    expect([unit.timezone, (await api.get(`assets/${unit.id}`)).timezone]).toEqual([
      'Asia/Seoul',
      'Europe/Berlin',
    ]);
  });
});
