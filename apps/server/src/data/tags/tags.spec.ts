import { sliceRows } from '@prodrome/sdk';
import { eventually } from '../../../test/api.ts';
import { addWatchedPump, at, postRows, pumpRows, scoredUpTo, train } from '../../../test/plant.ts';
import { useServer } from '../../../test/server.ts';
import { ON_NATIVE } from '../../../test/timescale.ts';
import { addUser } from '../../../test/users.ts';

const server = useServer();

const tagNamed = async (name: string) =>
  (await server.api.get(`tags?name=${encodeURIComponent(name)}`)).items[0];
const stored = async (tag: string) =>
  (await server.api.all(`samples?tag=${encodeURIComponent(tag)}`)).map(
    ({ value, quality }) => value ?? quality,
  );
const post = (tag: string, values: Record<number, number>) =>
  server.api.post('samples', {
    samples: Object.entries(values).map(([row, value]) => ({ tag, time: at(+row), value })),
  });
async function addTag(name: string, unit: string, values: Record<number, number>) {
  const tag = await server.api.post('tags', { name, unit });
  await post(name, values);
  await compress();
  return tag;
}
const addAsset = (name: string, kind: string, parentId?: string, timezone?: string) =>
  server.api.post('assets', { kind, name, parentId, timezone });
/** The tests' times are old, so on TimescaleDB this compresses them all. */
const compress = async () => ON_NATIVE && server.sql('CALL compress_idle_chunks(0, NULL)');

it('renames a tag under a live version, whose feed, formula and model go on', async () => {
  const { api } = server;
  const { prefix, version, model } = await addWatchedPump(api, {
    rows: (prefix) => pumpRows(prefix, 1_100, []),
  });
  const [former, name] = [`${prefix}.bearing`, `${prefix} NDE bearing`];
  const { id } = await tagNamed(former);
  const formula = await api.post('formulas', { name: `${prefix}.double`, expression: `2 * [${former}]` });
  await expect(api.patch(`tags/${id}`, { name: `${prefix}.flow` })).rejects.toThrow(/409.*Merge/);
  expect((await api.patch(`tags/${id}`, { name })).name).toBe(name);

  await postRows(api, sliceRows(pumpRows(prefix, 1_300), 1_100, 1_300));
  await scoredUpTo(api, version, at(1_299));
  expect((await stored(name)).length).toBe(1_300);
  await eventually(async () => (await stored(formula.name)).length === 1_300);
  expect((await api.get(`formulas?tagId=${formula.tagId}`)).items[0].expression).toBe(`2 * [${name}]`);
  const [incident] = await api.all(`incidents?modelId=${model.id}`);
  await api.post(`incidents/${incident.id}/close`, { verdict: 'sensor-fault', tags: [former] });
  expect((await stored(name)).at(-1)).toBe('sensor fault');
  expect((await train(api, model.id)).recipe.tags).toContain(name);

  await expect(api.post('tags', { name: former })).rejects.toThrow(/409.*former name/);
  await expect(api.delete(`tags/${id}/former-names?name=${former}`)).rejects.toThrow(/409.*live version 1/);
  await api.patch(`tags/${id}`, { name: former });
  expect((await api.get(`tags/${id}/former-names`)).items).toEqual([{ name, unit: '' }]);
  await api.delete(`tags/${id}/former-names?name=${encodeURIComponent(name)}`);
  expect((await post(name, { 0: 1 })).createdTags).toEqual([name]);
});

it('refuses by name to delete what a live version reads, and scores a deleted range again if asked', async () => {
  const { api } = server;
  const { rows, version, model } = await addWatchedPump(api, {
    rows: (prefix) => pumpRows(prefix, 1_400, [[1_200, 1_260]]),
  });
  const tags = await Promise.all(rows.tags.map(tagNamed));
  const range = `samples?from=${at(1_190)}&to=${at(1_269)}`;
  const spare = await addTag('spare', '', { 0: 1 });
  const refusal = /409.*is read by live version 1 of \\?"Pump/;
  await expect(api.delete(`tags/${tags[0].id}`)).rejects.toThrow(refusal);
  await expect(api.post(`tags/${tags[0].id}/merge`, { intoId: spare.id })).rejects.toThrow(refusal);
  await expect(api.delete(`tags/${tags[0].id}/${range}`)).rejects.toThrow(refusal);
  expect(await api.all(`incidents?modelId=${model.id}`)).toHaveLength(1);

  for (const { id } of tags)
    expect(await api.delete(`tags/${id}/${range}&rescore=true`)).toEqual({ removed: 80 });
  await eventually(async () => (await server.sql('SELECT FROM late_ranges')).length === 0);
  const times = (await api.all(`scores?versionId=${version.id}&from=${at(1_189)}&to=${at(1_270)}`)).map(
    ({ time }) => time,
  );
  expect([times, await api.all(`incidents?modelId=${model.id}`)]).toEqual([[at(1_189), at(1_270)], []]);
});

it('deletes a tag with its samples, once no formula reads it', async () => {
  const { api } = server;
  const { id } = await addTag('gone', '', { 0: 1, 1: 2 });
  const { tagId } = await api.post('formulas', { name: 'twice gone', expression: '2 * gone' });
  await expect(api.delete(`tags/${id}`)).rejects.toThrow(/409.*twice gone/);
  await expect(
    (await addUser(server, [{ role: 'viewer', assetId: null }])).api.delete(`tags/${tagId}`),
  ).rejects.toThrow('403');
  for (const each of [tagId, id]) await api.delete(`tags/${each}`);
  expect(await server.sql('SELECT FROM samples WHERE tag_id = ANY($1)', [[id, tagId]])).toEqual([]);
  expect((await api.get(`audit?action=tag.delete&subjectId=${id}`)).items[0].before).toMatchObject({
    name: 'gone',
    samples: 2,
  });
  expect((await post('gone', { 5: 1 })).createdTags).toEqual(['gone']);
});

it("merges tags in the target's unit, and goes on converting the feed of the one that went", async () => {
  const { api } = server;
  const target = await addTag('P', 'bar', { 1: 2, 2: 3 });
  const source = await addTag('PT-101', 'kPa', { 0: 100, 1: 200, 2: 999 });
  const gauge = await addTag('PT-102', 'barg', { 0: 1 });
  await expect(api.post(`tags/${gauge.id}/merge`, { intoId: target.id })).rejects.toThrow(/409.*barg.* bar /);
  await expect(api.post(`tags/${source.id}/merge`, { intoId: target.id })).rejects.toThrow(
    /409.*differ at 1 /,
  );
  expect(await stored('P')).toEqual([2, 3]);

  expect(await api.post(`tags/${source.id}/merge`, { intoId: target.id, keep: 'target' })).toMatchObject({
    added: 1,
    unchanged: 1,
    differing: 1,
  });
  expect((await post('PT-101', { 3: 400 })).notices).toEqual([expect.stringContaining('from kPa to bar')]);
  expect([await stored('P'), (await api.send('GET', `tags/${source.id}`)).status]).toEqual([
    [1, 2, 3, 4],
    404,
  ]);

  const last = await addTag('PX', 'MPa', { 0: 7 });
  await api.post(`tags/${target.id}/merge`, { intoId: last.id, keep: 'source' });
  await post('PT-101', { 4: 500 });
  await api.result((await api.upload('p.csv', `time,P\n${at(5)},6\n${at(6)},7`)).jobId);
  expect(await stored('PX')).toEqual([0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7]);
});

it('moves an asset with all below it, unless that would get round who may see or approve', async () => {
  const { api } = server;
  const [east, west] = [
    await addAsset('East', 'site', undefined, 'Asia/Tokyo'),
    await addAsset('West', 'site'),
  ];
  const [one, two] = [await addAsset('One', 'unit', east.id), await addAsset('Two', 'unit', west.id)];
  const mill = await addAsset('Mill', 'equipment', one.id);
  const motor = await addAsset('Motor', 'equipment', mill.id);
  const move = (parentId: string | null, as = api) => as.patch(`assets/${mill.id}`, { parentId });
  await expect(move(motor.id)).rejects.toThrow(/400.*itself/);
  await expect(api.patch(`assets/${one.id}`, { parentId: two.id })).rejects.toThrow(/400.*cannot lie within/);
  const local = await addUser(server, [{ role: 'engineer', assetId: one.id }]);
  await expect(move(two.id, local.api)).rejects.toThrow('404');

  await api.patch(`assets/${one.id}/approval-rule`, { secondPerson: true, reason: 'Site rule' });
  const engineer = await addUser(server, [{ role: 'engineer', assetId: null }]);
  await expect(move(two.id, engineer.api)).rejects.toThrow(/409.*second person/);
  await api.post('tags', { name: 'One load', assetId: one.id });
  const share = await api.post('formulas', {
    name: 'share',
    expression: '[One load] / 2',
    assetId: motor.id,
    intervalMs: 60_000,
  });
  await expect(move(two.id)).rejects.toThrow(/409.*share.*another unit/);
  await api.delete(`tags/${share.tagId}`);

  expect(await move(two.id)).toMatchObject({ parentId: two.id, timezone: 'UTC' });
  expect(await api.get(`assets/${motor.id}`)).toMatchObject({ parentId: mill.id, timezone: 'UTC' });
  await expect(local.api.get(`assets/${motor.id}`)).rejects.toThrow('404');

  const pump = await addWatchedPump(api, { parentId: two.id, rows: (prefix) => pumpRows(prefix, 1_010, []) });
  const load = await tagNamed(pump.rows.tags[0]);
  await api.patch(`tags/${load.id}`, { assetId: two.id });
  await expect(api.patch(`assets/${pump.asset.id}`, { parentId: west.id })).rejects.toThrow(
    /409.*live version 1/,
  );
  await api.patch(`assets/${pump.asset.id}`, { parentId: mill.id });
});
