import fc from 'fast-check';
import { sliceRows } from '@prodrome/sdk';
import { eventually } from '../../../test/api.ts';
import { ON_NATIVE } from '../../../test/timescale.ts';
import { addWatchedPump, at, postRows, pumpRows, scoredUpTo } from '../../../test/plant.ts';
import { useServer } from '../../../test/server.ts';
import { addUser } from '../../../test/users.ts';

const server = useServer();

async function settled(started: Promise<any>): Promise<any> {
  const { id, jobId } = await started;
  await server.api.ended(jobId);
  return server.api.get(`imports/${id}`);
}
const csv = (header: string, rows: unknown[][]): string =>
  [`time,${header}`, ...rows.map(([row, ...cells]) => [at(row as number), ...cells].join())].join('\n');
const load = (header: string, rows: unknown[][], query = '') =>
  settled(server.api.upload('file.csv', csv(header, rows), query));
const undo = ({ id }: any) => settled(server.api.post(`imports/${id}/undo`));
const stored = async (tag: string) =>
  (await server.api.all(`samples?tag=${encodeURIComponent(tag)}`)).map(
    ({ value, quality }) => value ?? quality,
  );
const tagNamed = async (name: string) =>
  (await server.api.get(`tags?name=${encodeURIComponent(name)}`)).items[0];
const post = (tag: string, row: number, value: number) =>
  server.api.post('samples', { samples: [{ tag, time: at(row), value }] });
const addAsset = (name: string, kind = 'equipment', parentId?: string) =>
  server.api.post('assets', { kind, name, parentId });
/** The tests' times are old, so on TimescaleDB this compresses them all. */
const compress = async () => ON_NATIVE && server.sql('CALL compress_idle_chunks(0, NULL)');

describe('undoing', () => {
  it('removes what was added, restores what was replaced, and leaves what was written since', async () => {
    for (const row of [0, 1, 2]) await post('a.heat (°C)', row, 10 + row);
    await compress();
    const rows = [10, 21, 22, 23, 24, 25].map((value, row) => [row, value, 1]);
    const record = await load('a.heat (°C),a.new', rows);
    expect(record.outcome).toMatchObject({ added: 9, replaced: 2, unchanged: 1 });
    expect(Date.parse(record.undoUntil) - Date.now()).toBeGreaterThan(29.9 * 86_400_000);
    await compress();
    await post('a.heat (°C)', 2, 32);
    expect((await post('a.heat (°C)', 3, 23)).changed).toBe(0);

    expect(await undo(record)).toMatchObject({
      status: 'undone',
      undoUntil: null,
      undone: { removed: 8, restored: 1, removedTags: 1, keptTags: [] },
    });
    expect(await stored('a.heat (°C)')).toEqual([10, 11, 32, 23]);
    expect(await tagNamed('a.heat (°C)')).toMatchObject({ unit: '', lastSampleAt: at(3) });
    expect(await tagNamed('a.new')).toBeUndefined();
    expect((await server.api.get('audit?action=import.undo')).items[0].after.removedTags).toEqual(['a.new']);
    await expect(server.api.post(`imports/${record.id}/undo`)).rejects.toThrow(/409.*already/);
  });

  it('leaves the samples as if the import had never been, in whatever order imports and writes came', async () => {
    // Each column is a case of its own: what three imports and a feed bring for one time, if anything.
    const cell = fc.constantFrom(undefined, 1, 2);
    const cases = fc.sample(fc.tuple(cell, cell, cell, cell), { seed: 16, numRuns: 400 });
    for (const order of [
      [0, 1, 2],
      [1, 2, 0],
    ]) {
      const tag = `b.${order.join('')}`;
      const brought = (turn: number) => cases.flatMap((each, row) => (each[turn] ? [[row, each[turn]]] : []));
      await server.api.post('samples', {
        samples: brought(3).map(([row, value]) => ({ tag, time: at(row), value })),
      });
      const imports: any[] = [];
      for (const turn of [0, 1, 2]) {
        imports.push(await load(tag, brought(turn)));
        if (turn === 1) await compress();
      }
      const standing = new Set([2, 1, 0]);
      for (const turn of order) {
        await undo(imports[turn]);
        standing.delete(turn);
        expect(await stored(tag)).toEqual(
          cases.flatMap((each) => [...standing, 3].map((writer) => each[writer]).find(Boolean) ?? []),
        );
      }
    }
    expect(await server.sql('SELECT FROM replaced_samples')).toEqual([]);
  });

  it('keeps no record of new history, and stores it exactly, bad and huge values too', async () => {
    const cells = ['Bad Input', '1e200', '-0.1', 'Überlauf'];
    const rows = Array.from({ length: 3_000 }, (_, row) => [row - 30_000_000, cells[row] ?? row, row]);
    const record = await load('c.1,c.2', rows);
    expect(record.outcome).toMatchObject({ added: 6_000, repeated: 0 });
    expect(await server.sql('SELECT FROM replaced_samples')).toEqual([]);
    expect((await server.api.get('samples?tag=c.1&limit=5')).items).toMatchObject([
      { time: at(-30_000_000), value: null, quality: 'Bad Input' },
      { value: null, quality: expect.not.stringMatching('good') },
      { value: -0.1, quality: 'good' },
      { quality: 'Überlauf' },
      { time: at(4 - 30_000_000), value: 4 },
    ]);
    await compress();
    // The repeat turns COPY back.
    const samples = rows.map(([row], index) => ({ tag: 'c.3', time: at(+row), value: index }));
    expect(
      (await server.api.post('samples', { samples: [...samples, { ...samples[0], value: 7 }] })).changed,
    ).toBe(3_000);
    expect((await stored('c.3')).slice(0, 2)).toEqual([7, 1]);
    expect((await undo(record)).undone).toMatchObject({ removed: 6_000, removedTags: 2 });
  });

  it('has scores and incidents follow', async () => {
    const { api } = server;
    const pump = await addWatchedPump(api, { rows: (prefix) => pumpRows(prefix, 1_200, []) });
    const scores = () => api.all(`scores?versionId=${pump.version.id}`);
    const incidents = () => api.all(`incidents?modelId=${pump.model.id}`);
    const rescored = () => eventually(async () => (await server.sql('SELECT FROM late_ranges')).length === 0);
    const before = await scores();

    const { tags, values } = pumpRows(pump.prefix, 1_500, [[1_150, Infinity]]);
    const rows = Array.from({ length: 350 }, (_, row) => [
      1_150 + row,
      ...values.subarray(4 * (1_150 + row), 4 * (1_151 + row)),
    ]);
    const record = await load(tags.join(), rows, `assetId=${pump.asset.id}`);
    await scoredUpTo(api, pump.version, at(1_499));
    await rescored();
    const [incident] = await incidents();
    await compress();

    await undo(record);
    await rescored();
    expect(await scores()).toEqual(before);
    expect(await incidents()).toEqual([]);
    expect((await api.get(`incidents/${incident.id}`)).retracted).toBe(true);
    expect((await api.all(`watches?modelId=${pump.model.id}`))[0].latest).toMatchObject({
      time: at(1_199),
      alarm: false,
    });

    await postRows(api, sliceRows(pumpRows(pump.prefix, 1_600, []), 1_200, 1_600));
    await scoredUpTo(api, pump.version, at(1_599));
    await rescored();
    expect([(await scores()).length, await incidents()]).toEqual([before.length + 400, []]);
  });

  it('is refused after 30 days, and to someone who may not write to its tags', async () => {
    const [fan, other] = [await addAsset('Fan'), await addAsset('Other fan')];
    const record = await load(
      'd.1',
      [
        [0, 1],
        [1, 2],
      ],
      `assetId=${fan.id}`,
    );
    const { api } = await addUser(server, [{ role: 'engineer', assetId: fan.id }]);
    await server.api.patch(`tags/${(await tagNamed('d.1')).id}`, { assetId: other.id });
    await expect(api.post(`imports/${record.id}/undo`)).rejects.toThrow('403');
    await server.sql(`UPDATE imports SET undo_until = now() WHERE id = $1`, [record.id]);
    await expect(server.api.post(`imports/${record.id}/undo`)).rejects.toThrow(/409.*30 days/);
    expect(await stored('d.1')).toEqual([1, 2]);
  });
});

describe("an import's tags", () => {
  const two = (first: number, second: number) => [
    [0, first],
    [1, second],
  ];

  it("are the machine's own, and another's only by a mapping that is counted", async () => {
    const [a, b] = [await addAsset('Mill A'), await addAsset('Mill B')];
    await load('Current', two(1, 2), `assetId=${a.id}`);
    const { plan, outcome } = await load('Current', two(1, 4), `assetId=${b.id}`);
    expect([plan.destinations[0].notices, outcome.replaced]).toEqual([
      [expect.stringContaining('"Mill B.Current"')],
      0,
    ]);
    await server.api.patch(`assets/${b.id}`, { name: 'Mill 2' });
    await load(
      'CURRENT',
      [
        [2, 5],
        [3, 6],
      ],
      `assetId=${b.id}`,
    );
    expect([await stored('Current'), await stored('Mill B.Current')]).toEqual([
      [1, 2],
      [1, 4, 5, 6],
    ]);

    const { id, plan: own } = await load('Current', two(1, 9), `assetId=${b.id}&draft=true`);
    expect(own).toMatchObject({ foreign: 0, replaced: 1 });
    const mapped = await server.api.patch(`imports/${id}`, {
      mapping: [{ name: 'Current', tag: 'Current' }],
    });
    expect(mapped).toMatchObject({ status: 'draft', plan: { foreign: 2, replaced: null } });
    expect((await settled(server.api.post(`imports/${id}/preview`))).plan.replaced).toBe(1);
    for (const [limit, words] of [
      ['maxForeign=1', '2 samples to other'],
      ['maxReplaced=0', 'replace 1 stored'],
    ])
      expect((await settled(server.api.post(`imports/${id}/store?${limit}`))).error).toContain(words);
    expect(await stored('Current')).toEqual([1, 2]);
    await settled(server.api.post(`imports/${id}/store`));
    expect(await stored('Current')).toEqual([1, 9]);
  });

  it("reveal nothing of another unit's tag of the same name", async () => {
    const [one, other] = [await addAsset('Unit 1', 'unit'), await addAsset('Unit 2', 'unit')];
    await load('Load (MW)', two(1, 2), `assetId=${one.id}`);
    const { api } = await addUser(server, [{ role: 'engineer', assetId: other.id }]);
    const { id, plan } = await settled(
      api.upload('f.csv', csv('Load (MW)', two(1, 3)), `assetId=${other.id}&draft=true`),
    );
    expect(plan.destinations[0].tag).toBe('Unit 2.Load (MW)');
    await api.patch(`imports/${id}`, { mapping: [{ name: 'Load (MW)', tag: 'Load (MW)' }] });
    expect((await settled(api.post(`imports/${id}/preview`))).plan.destinations).toMatchObject([
      { tagId: null, assetId: null, unit: '', replaced: 0, error: expect.stringContaining('may not write') },
    ]);
  });

  it('keep one unit: a certain conversion is made, and any other is refused with both named', async () => {
    const inUnit = (unit: string, row: number, value: number) =>
      `time,e.P\n,${unit}\n${at(row)},${value}\n${at(row + 1)},0`;
    const form = new FormData();
    for (const text of [inUnit('bar', 0, 1.5), inUnit('kPa', 2, 250)])
      form.append('file', new Blob([text]), 'e.csv');
    const { plan } = await settled(server.api.post('imports', form));
    expect(plan.destinations[0].notices).toEqual(['"e.P" is converted from kPa to bar.']);
    await load('e.P (MPa)', [
      [4, 0.35],
      [5, 0],
    ]);
    expect((await settled(server.api.upload('e.csv', inUnit('bara', 6, 1)))).error).toMatch(
      /in bara, and the tag "e.P" in bar:/,
    );
    expect(await stored('e.P')).toEqual([1.5, 0, 2.5, 0, 3.5, 0]);
    expect((await load('e.P (kW)', two(1, 2))).outcome.createdTags).toBe(1);
  });

  it('are one where names differ only in case or spacing, unless both exist', async () => {
    await load('f.Bearing temp', two(1, 2));
    const { plan } = await load('F.bearing  Temp', [
      [2, 3],
      [3, 4],
    ]);
    expect(plan.destinations[0].notices).toEqual([
      expect.stringContaining('"f.Bearing temp", another spelling'),
    ]);
    expect(await post('f.BEARINGTEMP', 4, 5)).toMatchObject({
      createdTags: [],
      notices: [expect.stringContaining('stored as')],
    });
    await server.api.post('tags', { name: 'f.bearing temp' });
    await load('f.bearing temp', two(8, 9));
    expect([await stored('f.Bearing temp'), await stored('f.bearing temp')]).toEqual([
      [1, 2, 3, 4, 5],
      [8, 9],
    ]);
  });
});
