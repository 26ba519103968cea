import { eventually } from '../../../test/api.ts';
import { addWatchedPump, at, scoredUpTo, train } from '../../../test/plant.ts';
import { useServer } from '../../../test/server.ts';
import { addUser } from '../../../test/users.ts';

const server = useServer();

const send = (tag: string, values: Record<number, number | null>) =>
  server.api.post('samples', {
    samples: Object.entries(values).map(([row, value]) => ({ tag, time: at(Number(row)), value })),
  });

/** Each sample's value, or why it has none, once all is worked out. */
async function settled(tag: string) {
  await eventually(async () => (await server.api.all('formulas')).every(({ pendingFrom }) => !pendingFrom));
  return (await server.api.all(`samples?tag=${tag}`)).map(({ value, quality }) => value ?? quality);
}

test('history, new and late samples all flow through a formula of a formula', async () => {
  const { api } = server;
  await send('power', [100, 200, 300, 400]);
  await send('flow', [10, 0, null, 20]);
  const ratio = await api.post('formulas', { name: 'ratio', expression: '[power] / [flow]', unit: 'kWh/t' });
  await api.post('formulas', { name: 'double', expression: '2 * [ratio]', intervalMs: 60_000 });
  expect(ratio.intervalMs).toBe(60_000);
  expect(await settled('ratio')).toEqual([
    10,
    'no result, as from a division by zero',
    'an input is bad or stale',
    20,
  ]);

  await send('power', { 4: 500, 30: 600 });
  expect((await settled('double')).slice(3)).toEqual([40, 50, 'an input is bad or stale']);
  await send('flow', { 1: 5, 2: 3, 3: 10 });
  expect((await settled('double')).slice(0, 5)).toEqual([20, 80, 200, 80, 100]);

  await api.patch(`formulas/${ratio.tagId}`, { expression: '[flow] + 1' });
  expect(await settled('ratio')).toEqual([11, 6, 4, 11, 11, 'an input is bad or stale']);
  expect(await api.send('PATCH', `formulas/${ratio.tagId}`, { expression: '[double] + 1' })).toMatchObject({
    status: 422,
    body: { detail: '"ratio" would be calculated from itself, through [double].' },
  });
  await expect(send('ratio', [1])).rejects.toThrow(/409.*calculated tag/);
});

test('a history longer than one window is worked out to its end', async () => {
  await send(
    'long',
    Array.from({ length: 60_000 }, (_, row) => row),
  );
  await server.api.post('formulas', { name: 'next', expression: '[long] + 1' });
  await eventually(async () => (await server.sql('SELECT 1 FROM formula_ranges')).length === 0);
  expect(
    await server.sql(
      `SELECT count(*)::int4, max(value) FROM samples JOIN tags ON id = tag_id WHERE name = 'next'`,
    ),
  ).toEqual([{ count: 60_000, max: 60_000 }]);
});

test('a refused formula leaves no tag, and reads nothing that its author may not', async () => {
  const { api } = server;
  await send('secret', [1]);
  const { id: assetId } = await api.post('assets', { kind: 'site', name: 'Elsewhere' });
  const { api: engineer } = await addUser(server, [{ role: 'engineer', assetId }]);
  for (const [expression, status] of [
    ['[secret] * 2', 404],
    ['[copy] + 1', 422],
    ['1 +', 422],
  ] as const)
    expect((await engineer.send('POST', 'formulas', { name: 'copy', expression, assetId })).status).toBe(
      status,
    );
  expect(await api.all('tags?name=copy')).toEqual([]);
  await api.post('formulas', { name: 'hidden', expression: '[secret]' });
  expect(await engineer.all('formulas')).toEqual([]);
});

test('a model can watch a calculated tag, whose formula then stays as it is', async () => {
  const { api } = server;
  const { prefix, asset } = await addWatchedPump(api);
  const name = `${prefix}.rise`;
  const { tagId } = await api.post('formulas', {
    name,
    assetId: asset.id,
    expression: `[${prefix}.bearing] - 20`,
  });
  await settled(name);
  const tags = [name, `${prefix}.load`, `${prefix}.flow`];
  const model = await api.post('models', { assetId: asset.id, name: 'Rise', tags, detector: 'pca' });
  const version = await train(api, model.id);
  await api.post('deployments', { versionId: version.id });
  await scoredUpTo(api, version, at(1_399));
  expect((await api.all(`incidents?modelId=${model.id}`))[0].contributions[0]).toMatchObject({
    tag: name,
    direction: 'high',
  });
  expect((await api.send('PATCH', `formulas/${tagId}`, { expression: `[${prefix}.load]` })).status).toBe(409);
});
