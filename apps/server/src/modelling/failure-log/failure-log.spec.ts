import type { Api } from '../../../test/api.ts';
import { addPump, at, train } from '../../../test/plant.ts';
import { useServer } from '../../../test/server.ts';
import { addUser } from '../../../test/users.ts';

const server = useServer();

function send(path: string, text: string, api: Api = server.api) {
  const form = new FormData();
  form.set('file', new Blob([text]), 'log.csv');
  return api.send('POST', `failure-log/${path}`, form);
}

/** A site in Berlin with a "Fan" in each of two units, and a mill in the first. */
async function addSite() {
  const add = (kind: string, name: string, more: object) =>
    server.api.post('assets', { kind, name, ...more });
  const site = await add('site', `Site ${crypto.randomUUID().slice(0, 6)}`, { timezone: 'Europe/Berlin' });
  const [one, two] = [
    await add('unit', 'Unit 1', { parentId: site.id }),
    await add('unit', 'Unit 2', { parentId: site.id }),
  ];
  const fans = [
    await add('equipment', 'Fan', { parentId: one.id }),
    await add('equipment', 'Fan', { parentId: two.id }),
  ];
  const mill = await add('equipment', 'Mill A/B', { parentId: one.id });
  const entries = () => server.api.all(`failure-log?assetId=${site.id}`);
  return { site, one, two, fans, mill, entries, within: `assetId=${site.id}` };
}

const LOG = [
  'Machine;Work type;Start;End;Description',
  'unit 2 / fan;Breakdown;14.03.2024 08:30;16.03.2024 12:00;=Bearing seized',
  'Mill A/B;Overhaul;01.07.2024 06:00;;',
].join('\n');

test("a fleet's log is previewed without a trace, audited, exported, and changes nothing the second time", async () => {
  const { site, fans, mill, entries, within } = await addSite();
  const { body: shown } = await send(`preview?${within}`, LOG);
  expect(await entries()).toEqual([]);
  expect((await send(`import?${within}`, LOG)).body).toEqual(shown);
  expect(await entries()).toMatchObject([
    {
      assetId: mill.id,
      kind: 'repair',
      keptOut: { from: '2024-07-01T04:00:00.000Z', to: '2024-07-02T04:00:00.000Z' },
    },
    {
      assetId: fans[1].id,
      kind: 'failure',
      description: '=Bearing seized',
      fileName: 'log.csv',
      keptOut: { from: '2024-02-29T07:30:00.000Z', to: '2024-03-16T11:00:00.000Z' },
    },
  ]);

  const exported = await server.api.get(`exports/failure-log?${within}`);
  expect(exported).toContain(",'=Bearing seized");
  for (const text of [LOG, exported])
    expect((await send(`import?${within}`, text)).body).toMatchObject({ rows: 2, changes: [], badRows: [] });
  const { body } = await send('import', exported.replace('seized', 'wiped'));
  expect(body.changes).toMatchObject([{ line: 3, isNew: false, description: '=Bearing wiped' }]);
  const audit = await server.api.all(`audit?assetId=${site.id}`);
  expect(
    audit
      .map(({ action }) => action)
      .filter((action) => action.startsWith('failure-log'))
      .sort(),
  ).toEqual(['failure-log.create', 'failure-log.create', 'failure-log.update']);
});

test('each bad row is named, and the others are taken only when asked', async () => {
  const { entries, within } = await addSite();
  const log = [
    'Machine,Kind,Time,Back in service,Description',
    'Unit 1 / Fan,failure,2024-03-14,,Belt',
    'Fan,failure,2024-03-14,,',
    'Crusher,failure,2024-03-14,,',
    ',failure,2024-03-14,,',
    'Mill A/B,party,2024-03-14,,',
    'Mill A/B,failure,soon,,',
    'Mill A/B,failure,,,',
    'Mill A/B,failure,2024-03-14,2024-03-12,',
    'Mill A/B,repair,2124-03-14,,',
    'Mill A/B,repair,2024-03-14 08:00 CST,,',
    'Unit 1 / Fan,failure,2024-03-14,2024-03-15,Guard',
  ].join('\n');
  const problems = [
    /2 machines go by "Fan".*Unit \d \/ Fan/,
    /No machine/,
    /names no machine/,
    /"party"/,
    /"soon"/,
    /no time/,
    /before the failure/,
    /future/,
    /"CST"/,
  ];
  expect((await send(`preview?${within}`, log)).body.badRows).toEqual(
    problems.map((problem, index) => ({ line: index + 3, problem: expect.stringMatching(problem) })),
  );
  expect((await send(`import?${within}`, log)).status).toBe(422);
  expect(await entries()).toEqual([]);
  await send(`import?${within}&skipBadRows=true`, log);
  expect(await entries()).toMatchObject([
    { description: 'Belt; Guard', backInServiceAt: '2024-03-15T22:59:59.000Z' },
  ]);
  expect((await send(`preview?${within}`, log)).body.changes).toEqual([]);
});

test('a label file needs its machine, and gives the first signs and the failure', async () => {
  const { mill } = await addSite();
  const labels = '2020-02-01T20:00:00.000000,2020-02-03T00:00:00.000000\n';
  expect((await send('preview', labels)).body.detail).toMatch(/names no machine/);
  expect((await send(`import?assetId=${mill.id}&timezone=UTC`, labels)).body.changes).toMatchObject([
    {
      assetId: mill.id,
      kind: 'failure',
      firstSignsAt: '2020-02-01T20:00:00.000Z',
      time: '2020-02-03T00:00:00.000Z',
    },
  ]);
});

test("entries are kept to a unit's people, move with their machine, and keep it from being deleted", async () => {
  const { one, two, fans, mill, entries, within } = await addSite();
  await send(`import?${within}`, LOG);
  const [ofMill, ofFan] = await entries();
  const { api } = await addUser(server, [{ role: 'engineer', assetId: one.id }]);
  expect((await api.all('failure-log')).map(({ id }) => id)).toEqual([ofMill.id]);
  expect((await send('preview', LOG, api)).body.badRows).toMatchObject([{ line: 2 }]);
  expect((await send('preview', 'Machine,Date\nFan,2024-01-20', api)).body.changes[0].assetId).toBe(
    fans[0].id,
  );
  expect((await api.send('PATCH', `failure-log/${ofMill.id}`, { assetId: fans[1].id })).status).toBe(404);
  expect((await api.send('POST', 'failure-log/deletions', { ids: [ofMill.id, ofFan.id] })).status).toBe(404);
  expect(await entries()).toHaveLength(2);

  await server.api.patch(`assets/${mill.id}`, { parentId: two.id });
  expect(await api.all('failure-log')).toEqual([]);
  expect((await server.api.send('DELETE', `assets/${mill.id}`)).body.detail).toMatch(/failure log/);
  await server.api.post('failure-log/deletions', { ids: [ofMill.id] });
  expect((await server.api.send('DELETE', `assets/${mill.id}`)).status).toBe(204);
});

test('a correction is checked, and overwrites none unseen', async () => {
  const { mill } = await addSite();
  const fields = { assetId: mill.id, kind: 'failure', time: at(100) };
  const { id, revision } = await server.api.post('failure-log', fields);
  const statusOf = async (body: object) => (await server.api.send('PATCH', `failure-log/${id}`, body)).status;
  expect((await server.api.send('POST', 'failure-log', fields)).status).toBe(409);
  expect(await statusOf({ firstSignsAt: at(101) })).toBe(400);
  expect(await statusOf({ firstSignsAt: at(50), revision })).toBe(200);
  expect(await statusOf({ description: 'Late', revision })).toBe(409);
});

test("training leaves out the machine's entries, its parts' and its unit's, and backtests take the failures", async () => {
  const { api } = server;
  const { one, mill } = await addSite();
  const { asset, model } = await addPump(api, { parentId: one.id });
  const before = await train(api, model.id);
  const motor = await api.post('assets', { kind: 'equipment', name: 'Motor', parentId: asset.id });
  const log = (assetId: string, kind: string, from: number, to: number, more = {}) =>
    api.post('failure-log', {
      assetId,
      kind,
      time: at(from),
      backInServiceAt: at(to),
      description: 'Seal',
      ...more,
    });
  await log(asset.id, 'failure', 40, 49);
  await log(motor.id, 'repair', 300, 309);
  await log(one.id, 'failure', 500, 509);
  await log(mill.id, 'failure', 700, 709);
  await log(motor.id, 'failure', 1_390, 1_399, { firstSignsAt: at(1_200) });

  const { id, exclusions, report } = await train(api, model.id);
  expect(exclusions).toEqual([
    { from: at(40 - 14 * 1_440), to: at(49), reason: 'Logged failure, and the 14 days before: Seal' },
    { from: at(300), to: at(309), reason: 'Logged repair: Seal' },
    { from: at(500), to: at(509), reason: 'Logged outage of the plant above it' },
  ]);
  expect(report.rows.given).toBe(930);
  expect((await api.get(`versions/${before.id}/review`)).flags[0].message).toMatch(
    /in doubt: Logged failure/,
  );
  await expect(train(api, model.id, [{ from: at(0), to: at(45) }])).rejects.toThrow(
    /kept out \(Logged failure/,
  );

  const backtest = await api.post('backtests', {
    modelId: model.id,
    test: { from: at(1_000), to: at(1_399) },
    versionIds: [id],
  });
  expect(backtest.faults).toEqual([{ from: at(1_200), to: at(1_399) }]);
  expect((await api.result(backtest.id)).outcomes[0].evaluation).toMatchObject({
    incidents: 1,
    incidentsCaught: 1,
  });
});
