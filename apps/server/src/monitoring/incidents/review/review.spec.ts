import { PNG, SHORT_MEMORY, addFedPump, historyKinds } from '../../../../test/incidents.ts';
import { at, postRows, train } from '../../../../test/plant.ts';
import { useServer } from '../../../../test/server.ts';
import { addUser } from '../../../../test/users.ts';

const server = useServer();
const inAnHour = () => new Date(Date.now() + 3_600_000).toISOString();
const statusOf = async (method: string, path: string, body?: unknown) =>
  (await server.api.send(method, path, body)).status;

describe('one pump with three incidents', () => {
  let pump: Awaited<ReturnType<typeof addFedPump>>;
  let ids: string[];
  beforeEach(async () => {
    pump = await addFedPump(
      server.api,
      [
        [1_200, 1_300],
        [1_400, 1_420],
        [1_600, Infinity],
      ],
      { model: SHORT_MEMORY },
    );
    ids = (await pump.feed()).map(({ id }) => id);
  });
  const listed = async (query: string) =>
    (await server.api.all(`incidents?assetId=${pump.asset.id}&${query}`)).map(({ id }) => ids.indexOf(id));

  test('the workflow allows only its own transitions, and the audit log has each', async () => {
    const path = `incidents/${ids[0]}`;
    expect(await server.api.get(path)).toMatchObject({ state: 'new', endedAt: expect.any(String) });
    const steps: [string, object, string | number][] = [
      ['reopen', {}, 409],
      ['unshelve', {}, 409],
      ['acknowledge', { note: 'Seen' }, 'acknowledged'],
      ['acknowledge', {}, 409],
      ['shelve', { until: at(0) }, 400],
      ['shelve', { until: inAnHour() }, 'acknowledged'],
      ['investigate', {}, 'investigating'],
      ['close', {}, 400],
      ['close', { verdict: 'confirmed-fault', failureMode: ' ' }, 400],
      ['close', { verdict: 'sensor-fault', tags: ['another tag'] }, 400],
      ['close', { verdict: 'no-action', to: at(0) }, 400],
      ['close', { verdict: 'no-action' }, 'closed'],
      ['shelve', { until: inAnHour() }, 409],
      ['reopen', {}, 'investigating'],
    ];
    for (const [action, body, expected] of steps) {
      const answer = await server.api.send('POST', `${path}/${action}`, body);
      expect([action, answer.status === 200 ? answer.body.state : answer.status]).toEqual([action, expected]);
    }
    const done = ['acknowledge', 'shelve', 'investigate', 'close', 'reopen'];
    expect(await historyKinds(server.api, ids[0])).toEqual(['opened', 'returned-to-normal', ...done]);
    const audited = await server.sql('SELECT action FROM audit_entries WHERE subject_id = $1 ORDER BY id', [
      ids[0],
    ]);
    expect(audited).toEqual(done.map((action) => ({ action: `incident.${action}` })));
  });

  test('people who edit at once lose nothing', async () => {
    const { api, user } = await addUser(server, [{ role: 'engineer', assetId: pump.asset.id }]);
    const path = `incidents/${ids[1]}`;
    const { revision } = await api.get(path);
    await Promise.all([
      api.patch(path, { assigneeId: user.id, revision }),
      server.api.patch(path, { workOrder: 'WO-100%', revision }),
      ...[1, 2, 3, 4].map((number) => api.post(`${path}/comments`, { text: `Grease sample ${number}` })),
    ]);
    const clash = await api.send('PATCH', path, { workOrder: 'WO-2', revision });
    expect([clash.status, clash.body.detail]).toEqual([409, expect.stringContaining('WO-100%')]);
    expect(await api.get(path)).toMatchObject({
      assignee: user.username,
      workOrder: 'WO-100%',
      revision: revision + 6,
    });

    const closings = await Promise.all(
      ['false-alarm', 'no-action'].map((verdict) => api.send('POST', `${path}/close`, { verdict })),
    );
    expect(closings.map(({ status }) => status).sort()).toEqual([200, 409]);
    expect(await statusOf('POST', `${path}/change-verdict`, { verdict: 'no-action', revision })).toBe(409);
  });

  test('the list filters, searches and counts', async () => {
    await server.api.post(`incidents/${ids[0]}/acknowledge`);
    await server.api.patch(`incidents/${ids[1]}`, { workOrder: 'WO-100%' });
    await server.api.post(`incidents/${ids[1]}/comments`, { text: 'Grease sample' });
    await server.api.post(`incidents/${ids[1]}/close`, { verdict: 'no-action' });
    const { number } = await server.api.get(`incidents/${ids[2]}`);
    expect(await listed('inbox=true&order=urgent&limit=1')).toEqual([2, 0]);
    expect(await listed('active=false')).toEqual([1, 0]);
    expect(await listed('search=GREASE+bearing')).toEqual([1]);
    expect(await listed(`search=${pump.prefix.toUpperCase()}.BEARING+pump+wo-100`)).toEqual([1]);
    expect(await listed('search=grease+turbine')).toEqual([]);
    expect(await listed('search=%25')).toEqual([1]);
    expect(await listed(`search=%23${number}`)).toEqual([2]);
    expect(await listed(`from=${at(1_350)}&to=${at(1_450)}`)).toEqual([1]);
    expect(await server.api.get(`incidents/counts?assetId=${pump.asset.id}`)).toEqual({
      ...{ all: 3, inbox: 2, unseen: 1, mine: 0, shelved: 0, closed: 1, blind: 0, blindUnseen: 0 },
    });
  });

  test('a bulk action goes through where it can, and says where it cannot', async () => {
    await server.api.post(`incidents/${ids[1]}/close`, { verdict: 'no-action' });
    const { done, refused } = await server.api.post('incidents/bulk', {
      ids,
      action: 'shelve',
      until: inAnHour(),
    });
    expect([done, refused]).toMatchObject([[ids[0], ids[2]], [{ id: ids[1], status: 409 }]]);
    expect([await listed('shelved=true'), await listed('inbox=true')]).toEqual([[2, 0], []]);
    await server.sql(`UPDATE incidents SET shelved_until = now() - interval '1 s' WHERE id = $1`, [ids[0]]);
    expect(await listed('inbox=true')).toEqual([0]);
    expect(await statusOf('POST', 'incidents/bulk', { ids, action: 'close' })).toBe(400);
  });

  test('a confirmed fault and the time before it stay out of training until it is reopened', async () => {
    const ranges = [{ from: at(0), to: at(1_390) }];
    const { barred } = await server.api.post(`incidents/${ids[0]}/close`, {
      verdict: 'confirmed-fault',
      failureMode: 'Worn bearing',
    });
    expect(barred.from < at(1_101) && barred.to >= at(1_300)).toBe(true);
    const without = await train(server.api, pump.model.id, ranges);
    expect(without.exclusions).toEqual([{ ...barred, reason: expect.stringContaining('Worn bearing') }]);
    expect(without.report.rows.given).toBeLessThan(1_200);
    await server.api.post(`incidents/${ids[0]}/reopen`);
    expect((await train(server.api, pump.model.id, ranges)).exclusions).toEqual([]);
  });

  test('pictures are told by their content, limited in size, and served as pictures only', async () => {
    const attach = (name: string, content: Uint8Array | string) => {
      const form = new FormData();
      form.set('file', new Blob([content as BlobPart], { type: 'image/png' }), name);
      return server.api.send('POST', `incidents/${ids[0]}/pictures`, form);
    };
    expect((await attach('drawing.png', '<svg xmlns="http://www.w3.org/2000/svg"/>')).status).toBe(415);
    expect((await attach('empty.png', '')).status).toBe(415);
    expect((await attach('large.png', Buffer.concat([PNG, Buffer.alloc(10 * 2 ** 20)]))).status).toBe(413);
    const { pictureId } = (await attach('bearing.html', PNG)).body.details;

    const path = `incidents/${ids[0]}/pictures/${pictureId}`;
    const answer = await fetch(`${server.url}/api/v1/${path}`, { headers: server.api.headers });
    expect(Buffer.from(await answer.arrayBuffer()).toString('hex')).toBe(PNG.toString('hex'));
    expect(Object.fromEntries(answer.headers)).toMatchObject({
      'content-type': 'image/png',
      'x-content-type-options': 'nosniff',
      'content-security-policy': "default-src 'none'; sandbox",
      'content-disposition': `inline; filename="${pictureId}.png"`,
    });
    expect(await statusOf('GET', `incidents/${ids[1]}/pictures/${pictureId}`)).toBe(404);
    await server.api.delete(path);
    expect(await statusOf('GET', path)).toBe(404);
  });
});

test('a sensor fault marks its time range as bad, through a repeated import and as it goes on, until the verdict changes', async () => {
  const { api } = server;
  const pump = await addFedPump(api, [[1_200, Infinity]], { count: 1_400 });
  const [{ id }] = await pump.feed(1_300);
  const samples = () => api.all(`samples?tag=${pump.bearing}&from=${at(1_000)}`);
  const badRows = async () =>
    (await samples()).flatMap(({ value }, row) => (value === null ? 1_000 + row : []));
  const rows = (first: number, last: number) =>
    Array.from({ length: last - first + 1 }, (_, row) => first + row);

  expect((await api.post(`incidents/${id}/close`, { verdict: 'sensor-fault' })).effect).toMatch(
    /^100 samples of .*bearing were marked/,
  );
  expect(await badRows()).toEqual(rows(1_200, 1_299));
  expect(await pump.feed()).toMatchObject([{ id, state: 'closed', worsened: false }]);
  await postRows(api, pump.rows);
  expect(await badRows()).toEqual(rows(1_200, 1_399));

  await api.post(`incidents/${id}/change-verdict`, {
    verdict: 'sensor-fault',
    from: at(1_190),
    to: at(1_210),
  });
  expect(await badRows()).toEqual(rows(1_190, 1_210));
  await api.post(`incidents/${id}/change-verdict`, { verdict: 'false-alarm' });
  expect((await samples()).map(({ value }) => value)).toEqual(
    rows(1_000, 1_399).map((row) => pump.rows.values[4 * row + 3]),
  );
});

test('an incident that gets worse comes back from the shelf, and from being closed', async () => {
  const { api } = server;
  const change = (row: number, values: Float64Array) =>
    void (values[3] += row >= 1_400 ? 120 : row >= 1_300 ? 20 : 0);
  const pump = await addFedPump(api, [[1_200, Infinity]], { change });
  const [{ id }] = await pump.feed(1_260);
  await api.post(`incidents/${id}/shelve`, { until: inAnHour() });
  expect(await pump.feed(1_300)).toMatchObject([{ worsened: false, shelvedUntil: expect.any(String) }]);
  expect(await pump.feed(1_350)).toMatchObject([{ worsened: true, shelvedUntil: null }]);

  expect(await api.post(`incidents/${id}/close`, { verdict: 'false-alarm' })).toMatchObject({
    worsened: false,
  });
  await pump.feed(1_450);
  const inbox = () => api.all(`incidents?inbox=true&assetId=${pump.asset.id}`);
  expect(await inbox()).toMatchObject([{ id, worsened: true, verdict: 'false-alarm' }]);
  await api.post(`incidents/${id}/acknowledge`);
  expect(await inbox()).toEqual([]);
  expect((await historyKinds(api, id)).filter((kind) => kind === 'worsened')).toHaveLength(2);
});
