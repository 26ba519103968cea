import { parse } from 'csv-parse/sync';
import type { Api } from '../../../test/api.ts';
import { FAULT_ROW, addWatchedPump, at, pumpRows } from '../../../test/plant.ts';
import { useServer } from '../../../test/server.ts';
import { addUser } from '../../../test/users.ts';

const server = useServer();
const download = async (path: string, api: Api = server.api): Promise<any[]> =>
  parse(await api.get(`exports/${path}`), { columns: true, bom: true });

test('samples are written exactly, and importing them again changes nothing', async () => {
  const { api } = server;
  const samples = [
    { tag: 'Flow, "total"', time: at(0), value: -0.1 - 0.2 },
    { tag: 'Flow, "total"', time: at(1), value: null, quality: 'I/O Timeout' },
    { tag: 'Heat °C', time: at(0), value: 1e-7 },
    { tag: 'Heat °C', time: at(1), value: 2 },
  ];
  await api.post('samples', { samples: [...samples, { tag: '=1+1', time: at(0), quality: '@bad' }] });
  const query = new URLSearchParams([
    ['tag', 'Flow, "total"'],
    ['tag', 'Heat °C'],
  ]);
  expect((await download(`samples?${query}`)).map(({ tag, time, value }) => [tag, time, value])).toEqual(
    samples.map(({ tag, time, value }) => [tag, time, String(value ?? '')]),
  );
  expect(await download('samples?tag=%3D1%2B1')).toMatchObject([{ tag: "'=1+1", quality: "'@bad" }]);

  const before = await download(`samples?${query}`);
  const uploaded = await api.upload('samples.csv', await api.get(`exports/samples?${query}`));
  await api.result(uploaded.jobId);
  expect(await download(`samples?${query}`)).toEqual(before);
});

test('scores and incidents are written in full, for those who may read them', async () => {
  const { api } = server;
  const { prefix, version } = await addWatchedPump(api, { rows: (name) => pumpRows(name, 1_700) });
  const stored = await api.all(`scores?versionId=${version.id}&from=${at(1_100)}`);
  const lines = await download(`scores?versionId=${version.id}&from=${at(1_100)}`);
  expect(lines).toHaveLength(600);
  expect(
    lines.map((line) => [Number(line.score), line.alarm === '1', Number(line[`${prefix}.bearing expected`])]),
  ).toEqual(stored.map(({ score, alarm, expected }) => [score, alarm, expected[3]]));

  const [{ id }] = await api.all('incidents');
  await api.patch(`incidents/${id}`, { workOrder: '-42' });
  expect(await download('incidents?active=true')).toMatchObject([
    {
      id,
      started_at: at(FAULT_ROW),
      ended_at: '',
      work_order: "'-42",
      leading_tags: expect.stringContaining('bearing high'),
    },
  ]);

  const { id: assetId } = await api.post('assets', { kind: 'site', name: 'Elsewhere' });
  const { api: outsider } = await addUser(server, [{ role: 'viewer', assetId }]);
  expect(await download('incidents', outsider)).toEqual([]);
  for (const path of [`scores?versionId=${version.id}`, `samples?tag=${prefix}.flow`])
    expect((await outsider.send('GET', `exports/${path}`)).status).toBe(404);
});
