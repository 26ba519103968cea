import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { simulateScenario } from '@prodrome/simulator';
import { describeWithPublicData, publicData } from '../../../../../tools/testing/public-data.ts';
import { addPump, at, FAULT_ROW, pumpRows } from '../../../test/plant.ts';
import { useServer } from '../../../test/server.ts';
import { addUser } from '../../../test/users.ts';

const server = useServer();
const names = ({ tags }: any): string[] => tags.map(({ tag }: any) => tag);
const propose = (body: object): Promise<any> => server.api.post('setup-proposals', body);

async function importMachine(name: string, files: [name: string, content: string | Buffer][]) {
  const { id: assetId } = await server.api.post('assets', { kind: 'equipment', name });
  const form = new FormData();
  for (const [file, content] of files) form.append('file', new Blob([content as BlobPart]), file);
  await server.api.result((await server.api.post(`imports?assetId=${assetId}`, form)).jobId);
  return { assetId, tags: (await server.api.all(`tags?assetId=${assetId}`)).map((tag): string => tag.name) };
}

/** Sets a model up by the proposals alone, and trains it. */
async function acceptAll(machine: { assetId: string; tags: string[] }) {
  const proposals = await propose(machine);
  const { running, context, leaveOut, healthy } = proposals;
  const model = await server.api.post('models', {
    ...machine,
    name: 'Proposed',
    tags: machine.tags.filter((tag) => !names(leaveOut).includes(tag)),
    settings: {
      contextTags: names(context),
      running: { condition: running.rule?.condition, settleMs: running.rule?.settleMs },
    },
  });
  const job = await server.api.post('versions', { modelId: model.id, ranges: healthy.ranges });
  const { report } = await server.api.get(`versions/${(await server.api.result(job.id)).versionId}`);
  return {
    ...proposals,
    report,
    contextTags: report.tags.filter(({ role }: any) => role === 'context').map(({ tag }: any) => tag),
  };
}

it('sets up a boiler that stopped once and leaked once', async () => {
  const { rows, equipment, faults } = simulateScenario({
    kind: 'boiler',
    hours: 400,
    intervalMs: 600_000,
    outages: [{ fromHour: 60, toHour: 90 }],
    faults: [{ kind: 'tube-leak', fromHour: 150, toHour: 200 }],
  });
  const width = rows.tags.length;
  const lines = Array.from(rows.times, (time, row) =>
    [new Date(time).toISOString(), ...rows.values.subarray(row * width, (row + 1) * width)].join(),
  );
  const header = ['time', ...equipment.tags.map(({ name, unit }) => `${name} (${unit})`)].join();
  const { running, healthy, contextTags, report } = await acceptAll(
    await importMachine('Boiler', [['boiler.csv', [header, ...lines].join('\n')]]),
  );

  expect(contextTags).toEqual([
    expect.stringContaining('AMBIENT_TEMP'),
    expect.stringContaining('GEN_OUTPUT'),
  ]);
  expect(running.rule).toMatchObject({
    tag: expect.stringContaining('GEN_OUTPUT'),
    stoppedShare: expect.closeTo(30 / 400, 2),
  });
  expect(report.rows.stopped).toBeGreaterThan(180);
  expect(healthy.skipped).toHaveLength(1);
  expect(Date.parse(healthy.keptBack.from)).toBeLessThan(rows.times[0.92 * rows.count]);
  // The leak grows from nothing, so its first hours do not show.
  expect(Date.parse(healthy.skipped[0].from)).toBeLessThan(rows.times[faults[0].startRow + 36]);
  expect(Date.parse(healthy.skipped[0].to)).toBeGreaterThanOrEqual(rows.times[faults[0].endRow - 1]);
});

it('keeps barred time and a fault out of the healthy time', async () => {
  const { asset, rows } = await addPump(server.api);
  await server.api.post('maintenance-windows', {
    assetId: asset.id,
    from: at(300),
    to: at(400),
    reason: 'Seal',
  });
  const { healthy, readShare } = await propose({ assetId: asset.id, tags: rows.tags });
  expect(readShare).toBe(1);
  expect(healthy.ranges).toMatchObject([{ from: at(0), to: at(299) }, { from: at(401) }]);
  expect(healthy.skipped).toMatchObject([
    { reason: 'Planned maintenance' },
    { tag: rows.tags[3], to: at(1_399) },
  ]);
  expect(healthy.ranges[1].to < at(FAULT_ROW)).toBe(true);
});

it('keeps a logged failure out of the healthy time', async () => {
  const { asset, rows } = await addPump(server.api, { rows: (prefix) => pumpRows(prefix, 600) });
  const times = { firstSignsAt: at(100), time: at(150), backInServiceAt: at(200) };
  await server.api.post('failure-log', { assetId: asset.id, kind: 'failure', ...times });
  const { healthy } = await propose({ assetId: asset.id, tags: rows.tags });
  expect(healthy.ranges).toMatchObject([{ to: at(99) }, { from: at(201) }]);
});

it('reads a long history in pieces, and comes to the same answer', async () => {
  const { asset, rows } = await addPump(server.api, {
    rows: (prefix) => pumpRows(prefix, 5_000, [[2_000, 2_500]]),
  });
  // So short an interval makes the history too many rows.
  const { readShare, healthy, context } = await propose({
    assetId: asset.id,
    tags: rows.tags,
    intervalMs: 1_000,
  });
  expect(readShare).toBeCloseTo(0.2, 1);
  expect(names(context)).toEqual([rows.tags[0]]);
  expect(healthy.skipped).toHaveLength(1);
  expect(healthy.skipped[0].from <= at(2_000) && healthy.skipped[0].to >= at(2_500)).toBe(true);
});

it('says that a tag has no history, and refuses a wrong tag, a wrong condition and a stranger', async () => {
  const { asset, rows } = await addPump(server.api, { rows: (prefix) => pumpRows(prefix, 100) });
  const body = { assetId: asset.id, tags: rows.tags };
  await server.api.post('tags', { name: 'unwired', assetId: asset.id });
  expect(await propose({ ...body, tags: ['unwired'] })).toMatchObject({
    history: null,
    healthy: { ranges: [], reason: 'These tags have no history yet.' },
  });
  await expect(propose({ ...body, tags: ['no such'] })).rejects.toThrow(/404.*no such/);
  await expect(propose({ ...body, settings: { running: { condition: '1 >' } } })).rejects.toThrow('422');

  const other = await server.api.post('assets', { kind: 'equipment', name: 'Other' });
  const { api } = await addUser(server, [{ role: 'engineer', assetId: other.id }]);
  await expect(api.post('setup-proposals', body)).rejects.toThrow('404');
  await expect(api.post('setup-proposals', { ...body, assetId: other.id })).rejects.toThrow('404');
});

describeWithPublicData('real machines, set up by the proposals alone', () => {
  const history = (folder: string) =>
    importMachine(
      folder,
      ['train', 'test']
        .map((part) => publicData('field', folder, `${part}.csv.gz`))
        .map((path) => [basename(path), readFileSync(path)]),
    );

  it('judges a wind turbine by its power, speed, wind and air temperature', async () => {
    const { contextTags, running, healthy } = await acceptAll(await history('wind-T01'));
    expect(contextTags.toSorted()).toEqual(['Amb_Temp', 'Amb_WindSpeed', 'Gen_RPM', 'Grd_Prod_Pwr']);
    expect(running.rule).toMatchObject({ tag: 'Gen_RPM', stoppedShare: 0 });
    expect(healthy.keptBack.from > '2017').toBe(true);
  });

  it("finds a gas turbine's weather, which its names do not give away", async () => {
    const { contextTags } = await acceptAll(await history('turbine-2013'));
    expect(contextTags.map((tag: string) => tag.split(' ')[0]).toSorted()).toEqual(['AH', 'AP', 'AT', 'TEY']);
  });
});
