import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { zip } from '../../../../../libs/readers/test/workbook.ts';
import { Api, eventually } from '../../../test/api.ts';
import { at } from '../../../test/plant.ts';
import { useServer } from '../../../test/server.ts';

const server = useServer();

function upload(files: Record<string, string | Buffer>, query = '', api = server.api): Promise<any> {
  const form = new FormData();
  for (const [name, content] of Object.entries(files))
    form.append('file', new Blob([content as BlobPart]), name);
  return api.post(`imports?${query}`, form);
}

async function settled(started: Promise<any>): Promise<any> {
  const { id, jobId } = await started;
  await server.api.ended(jobId);
  return server.api.get(`imports/${id}`);
}

const table = (header: string, count: number, cells: (row: number) => unknown): string =>
  `time,${header}\n${Array.from({ length: count }, (_, row) => `${at(row)},${cells(row)}\n`).join('')}`;
const stored = async (tag: string): Promise<unknown[]> =>
  (await server.api.all(`samples?tag=${encodeURIComponent(tag)}`)).map(({ time, value, quality }) => [
    time,
    value ?? quality,
  ]);
const tagsLike = (prefix: string): Promise<any[]> =>
  server.sql(`SELECT name, unit, description FROM tags WHERE name LIKE $1 ORDER BY name`, [`${prefix}%`]);

it('stores several files at once, and counts what became of each sample', async () => {
  await settled(upload({ 'old.csv': table('a.T (°C)', 2, (row) => 20 + row) }));
  const files = {
    'one.csv': `${table('a.T (°C),a.Pump,a.Empty', 4, (row) => `${[20, 99, 'I/O Timeout', 23][row]},${row ? 'On' : 'Off'},`)}Total,1,2,3\n`,
    'two.csv.gz': gzipSync(`tag;time;value\na.T (°C);${at(3)};23,5\n`),
  };
  const { status, fileName, outcome } = await settled(upload(files));
  expect([status, fileName]).toEqual(['stored', 'one.csv and 1 more']);
  expect(outcome).toEqual({
    read: 9,
    added: 6,
    replaced: 1,
    unchanged: 1,
    repeated: 1,
    leftOut: 0,
    bad: 1,
    skippedLines: 1,
    createdTags: 1,
  });
  expect(await stored('a.T (°C)')).toEqual(
    [20, 99, 'I/O Timeout', 23.5].map((value, row) => [at(row), value]),
  );
  expect(await tagsLike('a.')).toEqual([
    { name: 'a.Pump', unit: '', description: 'Off = 0, On = 1' },
    { name: 'a.T (°C)', unit: '°C', description: '' },
  ]);
});

it('stores a long file once, though only its last lines show how it is to be read', async () => {
  const flow = Array.from({ length: 40_000 }, (_, row) => `far.Flow,${at(row)},${row}\n`).join('');
  const file = `tag,time,value\n${flow}far.Pump,${at(0)},Running\nfar.Pump,${at(1)},Stopped\n`;
  const { outcome } = await settled(upload({ 'far.csv': file }));
  expect(outcome).toMatchObject({ read: 40_002, added: 40_002, repeated: 0, bad: 0 });
  expect(await stored('far.Pump')).toEqual([1, 0].map((value, row) => [at(row), value]));
});

it('writes nothing on a second import, even where a time is repeated many batches apart', async () => {
  const file = { 'b.csv': `${table('b.1,b.2,b.3', 25_000, (row) => `${row},1,2`)}${at(5)},Bad Input,,\n` };
  expect((await settled(upload(file))).outcome).toMatchObject({ added: 75_000, repeated: 1 });
  const writes = (): Promise<unknown> =>
    server.sql(
      `SELECT max(samples.xmin::text::int8) AS sample, max(tags.xmin::text::int8) AS tag FROM samples JOIN tags ON id = tag_id WHERE name LIKE 'b.%'`,
    );
  const before = await writes();
  expect((await settled(upload(file))).outcome).toMatchObject({
    added: 0,
    replaced: 0,
    unchanged: 75_000,
    repeated: 1,
  });
  expect(await writes()).toEqual(before);
  expect((await server.api.get(`samples?tag=b.1&from=${at(5)}&limit=1`)).items[0].quality).toBe('Bad Input');
});

it('stores nothing when any file is at fault, and names it', async () => {
  const { status, error } = await settled(
    upload({
      'good.csv': table('c.1', 3, String),
      'bad.csv': `${table('c.2', 3, String)}2024-13-45,4\n${at(9)},5\n`,
    }),
  );
  expect([status, error]).toEqual([
    'failed',
    expect.stringMatching(/^bad\.csv, line 5: the time cannot be read/),
  ]);
  expect(await tagsLike('c.')).toEqual([]);
});

it('stores nothing when cancelled on the way, and can go on later', async () => {
  // Holds the import up at its last step, when all its samples are written.
  await server.sql(`CREATE FUNCTION stall() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
    WHILE EXISTS (SELECT FROM jobs WHERE id = NEW.job_id AND status = 'running') LOOP PERFORM pg_sleep(0.05); END LOOP; RETURN NEW; END $$`);
  await server.sql(
    'CREATE TRIGGER stall BEFORE UPDATE OF outcome ON imports FOR EACH ROW EXECUTE FUNCTION stall()',
  );
  const { id, jobId } = await upload({ 'd.csv': table('d.1', 100, String) });
  await eventually(
    async () =>
      (
        await server.sql(
          `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'PgSleep'`,
        )
      ).length,
  );
  await server.api.post(`jobs/${jobId}/cancel`);
  await server.sql('DROP TRIGGER stall ON imports');
  expect([(await server.api.get(`imports/${id}`)).status, await tagsLike('d.')]).toEqual(['cancelled', []]);
  expect((await settled(server.api.post(`imports/${id}/store`))).outcome.added).toBe(100);
});

it("previews a draft, takes corrections and a mapping, and reads times in the site's zone", async () => {
  const site = await server.api.post('assets', { kind: 'site', name: 'East', timezone: 'Asia/Shanghai' });
  const file = { 'e.csv': 'Time,Amps,Spare\n01/02/2024 08:00,5.5,1\n01/02/2024 08:01,-9999,2\n' };
  const { id, status, reading } = await settled(upload(file, `draft=true&assetId=${site.id}`));
  expect([status, reading.files[0].error]).toEqual(['draft', expect.stringContaining('date order')]);

  const read = await settled(server.api.patch(`imports/${id}`, { options: { dateOrder: 'dmy' } }));
  expect(read.reading.tags[0]).toMatchObject({
    suspectValues: [{ value: -9999, count: 1 }],
    preview: [{ time: '2024-02-01T00:00:00.000Z', value: 5.5 }, {}],
  });
  expect(await tagsLike('Amps')).toEqual([]);

  const mapping = [
    { name: 'Amps', tag: 'e.current', unit: 'A' },
    { name: 'Spare', tag: null },
  ];
  await server.api.patch(`imports/${id}`, {
    options: { dateOrder: 'dmy', badValues: [{ value: -9999 }] },
    mapping,
  });
  expect((await settled(server.api.post(`imports/${id}/store`))).outcome).toMatchObject({
    read: 4,
    added: 2,
    leftOut: 2,
    bad: 1,
  });
  expect(await stored('e.current')).toEqual([
    ['2024-02-01T00:00:00.000Z', 5.5],
    ['2024-02-01T00:01:00.000Z', 'Declared bad: -9999'],
  ]);
  expect(await server.sql('SELECT FROM upload_chunks WHERE import_id = $1', [id])).toEqual([]);
  for (const [method, path] of [
    ['POST', `imports/${id}/store`],
    ['DELETE', `imports/${id}`],
  ])
    expect((await server.api.send(method, path)).status).toBe(409);

  const next = await settled(upload(file, `draft=true&dateOrder=dmy&assetId=${site.id}`));
  expect(next).toMatchObject({ mapping, existingTags: [{ name: 'e.current', unit: 'A', assetId: site.id }] });
  await server.api.delete(`imports/${next.id}`);
  expect((await server.api.send('GET', `imports/${next.id}`)).status).toBe(404);
});

it('refuses two columns mapped to one tag, and the retry of a job that has been replaced', async () => {
  const { id } = await settled(upload({ 'f.csv': table('f.1,f.2', 2, () => '1,2') }, 'draft=true'));
  await server.api.patch(`imports/${id}`, { mapping: [{ name: 'f.2', tag: 'f.1' }] });
  const failed = await settled(server.api.post(`imports/${id}/store`));
  expect(failed.error).toContain('both "f.1" and "f.2"');
  await settled(server.api.patch(`imports/${id}`, { options: {}, mapping: [] }));
  await server.api.post(`jobs/${failed.jobId}/retry`);
  expect([(await server.api.ended(failed.jobId)).status, await tagsLike('f.')]).toEqual(['failed', []]);
});

it('reads one machine of an archive, and a Parquet file', async () => {
  const folders = {
    'Plant/Fan/a.csv': table('i.speed', 3, String),
    'Plant/Pump/a.csv': table('i.speed', 2, String),
  };
  const draft = await settled(upload({ 'i.zip': zip(folders) }, 'draft=true'));
  expect(draft.reading.files[0].summary).toMatchObject({
    machines: ['Fan', 'Pump'],
    format: { members: Object.keys(folders) },
  });
  await settled(upload({ 'i.zip': zip(folders) }, 'machine=Pump'));
  expect(await stored('i.speed')).toEqual([0, 1].map((row) => [at(row), row]));

  const folder = join(import.meta.dirname, '../../../../../libs/readers/test/inputs/parquet');
  const name = readdirSync(folder)
    .filter((file) => file.endsWith('.parquet'))
    .sort()[0];
  const { reading, outcome } = await settled(upload({ [name]: readFileSync(join(folder, name)) }));
  expect(reading.files[0].summary).toMatchObject({ format: { type: 'parquet' }, samples: outcome.added });
});

it('refuses a request without a file, with a wrong option, or from a stranger', async () => {
  await expect(server.api.post('imports', {})).rejects.toThrow(/400.*multipart/);
  await expect(upload({})).rejects.toThrow('400');
  await expect(upload({ 'g.csv': 'x' }, 'timezone=Nowhere')).rejects.toThrow(/400.*timezone/);
  await expect(upload({ 'g.csv': 'x' }, '', new Api(server.url))).rejects.toThrow('401');
});

it("reports a model's data quality, and training then uses just that many rows", async () => {
  const asset = await server.api.post('assets', { kind: 'equipment', name: 'Fan' });
  const cells = (row: number): string =>
    `${row >= 100 && row < 120 ? 0 : 50 + Math.sin(row)},${row % 100 === 50 ? 'Bad Input' : 70 + Math.cos(row * 1.7)}`;
  await settled(upload({ 'h.csv': table('h.load,h.heat (°C)', 400, cells) }, `assetId=${asset.id}`));
  const settings = { running: { condition: 'h.load > 10' } };
  const model = await server.api.post('models', {
    assetId: asset.id,
    name: 'Fan',
    tags: ['h.load', 'h.heat (°C)'],
    detector: 'pca',
    settings,
  });
  const time = {
    modelId: model.id,
    ranges: [{ from: at(0), to: at(409) }],
    exclusions: [{ from: at(340), to: at(359) }],
  };
  const report = await server.api.post('quality-reports', time);
  expect(report).toMatchObject({ expectedRows: 390, usableRows: 357 });
  expect(report.dropped.filter(({ rows }: any) => rows > 0)).toMatchObject([
    { rule: 'no-samples', rows: 10 },
    { rule: 'stopped', longest: [{ from: at(100), to: at(119), rows: 20 }] },
    { rule: 'missing', rows: 3, tags: ['h.heat (°C)'] },
  ]);
  expect(report.tags[1]).toMatchObject({ unit: '°C', badReasons: [{ reason: 'Bad Input', count: 3 }] });
  const { versionId } = await server.api.result((await server.api.post('versions', time)).id);
  expect((await server.api.get(`versions/${versionId}`)).report.rows.used).toBe(357);
});
