import { migrations } from '@prodrome/migrations';
import pg from 'pg';
import { memoryPolicy, newLoadRows } from '../../../test/adapting-pump.ts';
import { type Api, eventually } from '../../../test/api.ts';
import { MINUTE, addPump, at, scoredUpTo, train } from '../../../test/plant.ts';
import { useServer } from '../../../test/server.ts';
import { type TestUser, addUser } from '../../../test/users.ts';

const server = useServer();
let one: any, two: any;
let ann: TestUser, bob: TestUser, cy: TestUser;

beforeAll(async () => {
  const site = await server.api.post('assets', { kind: 'site', name: 'Site' });
  [one, two] = await Promise.all(
    ['One', 'Two'].map((name) => server.api.post('assets', { kind: 'unit', name, parentId: site.id })),
  );
  await server.api.patch(`assets/${one.id}/approval-rule`, { secondPerson: true });
  [ann, bob, cy] = await Promise.all(
    [1, 2, 3].map(() => addUser(server, [{ role: 'approver', assetId: one.id }])),
  );
});

const RANGES = [{ from: at(0), to: at(299) }];
const addModel = (options = {}) => addPump(server.api, { parentId: one.id, ...options });
const trainBy = ({ api }: TestUser, model: any) => train(api, model.id, RANGES);
const deploy = ({ api }: { api: Api }, { id }: any, more = {}) =>
  api.send('POST', 'deployments', { versionId: id, reason: 'Checked.', ...more });
const statusOf = async (...args: Parameters<typeof deploy>) => (await deploy(...args)).status;
const tagNamed = async (name: string) => (await server.api.all(`tags?name=${name}`))[0];
const inReview = (model: any) =>
  eventually(async () => (await server.api.all(`versions?modelId=${model.id}&state=in-review`))[0]);

/** What an upgrade from release 0.1.0 would find out about a version, tried on copies of the tables. */
async function afterUpgrade({ id }: any): Promise<any> {
  const migration = new (migrations.find(({ name }) => name.startsWith('AuthorsAndPins'))!)();
  const client: any = new pg.Client(server.databaseUrl);
  await client.connect();
  try {
    for (const table of ['models', 'formulas', 'jobs', 'model_policies', 'versions'])
      await client.query(`CREATE TEMP TABLE ${table} AS TABLE public.${table}`);
    await client.query('CREATE TRIGGER keep_pins BEFORE DELETE ON versions EXECUTE FUNCTION refuse_change()');
    await migration.down(client);
    await migration.up(client);
    return (await client.query('SELECT editors, contributors, pins FROM versions WHERE id = $1', [id]))
      .rows[0];
  } finally {
    await client.end();
  }
}

describe('the second person is not', () => {
  test('someone who edited the model, until another has approved that edit', async () => {
    const { model } = await addModel();
    await cy.api.patch(`models/${model.id}`, { description: 'Words change no version.' });
    await ann.api.patch(`models/${model.id}`, { settings: { alpha: 0.0001 } });
    const edited = await trainBy(bob, model);
    expect((await deploy(ann, edited)).body.detail).toContain(
      `not ${bob.user.username} or ${ann.user.username}`,
    );

    await ann.api.patch(`models/${model.id}`, { settings: model.settings });
    expect(await statusOf(cy, await trainBy(bob, model))).toBe(201);
    expect(await statusOf(ann, edited)).toBe(403);
    expect((await afterUpgrade(edited)).editors).toEqual(['admin token', ann.user.username]);
    expect(await statusOf(ann, await trainBy(bob, model))).toBe(201);
  });

  test('the author of its template, or of the version whose file was imported', async () => {
    const { model, asset } = await addModel();
    const own = await trainBy(ann, model);
    const file = await fetch(`${server.url}/api/v1/versions/${own.id}/file`, { headers: ann.api.headers });
    const form = new FormData();
    form.set('file', await file.blob(), 'pump.model');
    expect(await statusOf(ann, await bob.api.post(`versions/import?modelId=${model.id}`, form))).toBe(403);

    const template = await ann.api.post('templates', { name: 'Pump', modelId: model.id, assetId: one.id });
    await server.api.patch(`models/${model.id}`, { name: 'Original' });
    const { models } = await bob.api.post(`templates/${template.id}/apply`, {
      targets: [{ assetId: asset.id }],
    });
    expect(await statusOf(ann, await trainBy(bob, { id: models[0].modelId }))).toBe(403);
  });

  test('whoever set the policy that made it', async () => {
    const options: any = { model: {} };
    options.rows = (prefix: string) => {
      options.model.settings = { alpha: 0.001, contextTags: [`${prefix}.load`] };
      return newLoadRows(prefix);
    };
    const { model } = await addModel(options);
    const first = await train(server.api, model.id);
    await deploy(cy, first);
    await scoredUpTo(server.api, first, at(2_199));

    await ann.api.patch(`models/${model.id}/policy`, memoryPolicy('automatic'));
    const learned = await inReview(model);
    expect(await statusOf(ann, learned)).toBe(403);
    expect((await afterUpgrade(learned)).contributors).toContain(ann.user.username);
    await bob.api.post(`versions/${learned.id}/transitions`, { action: 'reject', reason: 'Not now.' });

    const retraining = { enabled: true, windowMs: 600 * MINUTE, holdBackMs: 0 };
    await bob.api.patch(`models/${model.id}/policy`, { retraining, memory: { mode: 'off' } });
    await server.sql(`UPDATE model_policies SET retraining_due_at = now() - interval '1 s'`);
    const retrained = await inReview(model);
    expect([await statusOf(bob, retrained), await statusOf(ann, retrained)]).toEqual([403, 201]);
  });

  test('whoever retried its job, which runs and is logged as them, or first asked for it', async () => {
    const { model, asset, rows } = await addModel();
    const gone = await addUser(server, [{ role: 'approver', assetId: one.id }]);
    const earlier = (time: number) => new Date(time - 2_000 * MINUTE).toISOString();
    const ranges = [{ from: at(-2_000), to: at(-1_700) }];
    const { id } = await gone.api.post('versions', { modelId: model.id, ranges });
    expect((await server.api.ended(id)).status).toBe('failed');
    await server.api.patch(`users/${gone.user.id}`, { disabled: true });
    const samples = Array.from(rows.values.slice(0, 1_200), (value, cell) => ({
      tag: rows.tags[cell % 4],
      time: earlier(rows.times[cell >> 2]),
      value,
    }));
    await server.api.post('samples', { samples, assetId: asset.id });
    await ann.api.post(`jobs/${id}/retry`);
    await server.api.result(id);
    expect(await server.api.all(`audit?subjectId=${id}&action=version.train`)).toMatchObject([
      { actor: ann.user.username },
    ]);
    await server.api.patch(`users/${gone.user.id}`, { disabled: false });
    expect([await statusOf(ann, { id }), await statusOf(gone, { id })]).toEqual([403, 403]);
  });
});

describe('a version pins', () => {
  test('the formulas behind its tags, whose author is no second person either', async () => {
    const { model, asset, prefix } = await addModel();
    const calculate = (name: string, expression: string) =>
      ann.api.post('formulas', { name: `${prefix}.${name}`, assetId: asset.id, expression });
    const inner = await calculate('inner', `[${prefix}.flow] * 2`);
    await calculate('outer', `[${prefix}.inner] + [${prefix}.bearing]`);
    await eventually(async () => (await tagNamed(`${prefix}.outer`)).lastSampleAt >= at(1_399));
    await server.api.patch(`models/${model.id}`, { tags: [...model.tags.slice(0, 3), `${prefix}.outer`] });
    const version = await trainBy(bob, model);
    expect([await statusOf(ann, version), await statusOf(cy, version)]).toEqual([403, 201]);

    await deploy(bob, version, { role: 'retired' });
    await bob.api.patch(`formulas/${inner.tagId}`, { expression: `[${prefix}.flow] * 0` });
    expect((await deploy(bob, version)).body).toMatchObject({
      status: 409,
      detail: expect.stringContaining(`"${prefix}.inner", which has been given another formula`),
    });
    expect(await statusOf(bob, version, { role: 'shadow' })).toBe(409);
    expect((await afterUpgrade(version)).pins).toContainEqual({
      tagId: inner.tagId,
      sharedFrom: null,
      formula: { expression: inner.expression, inputIds: [], definedBy: ann.user.username },
    });
    expect(await bob.api.get(`versions/${version.id}/review`)).toMatchObject({
      actions: [],
      brokenPin: expect.any(String),
    });
    await bob.api.patch(`formulas/${inner.tagId}`, { expression: `([${prefix}.flow]*2.0)` });
    expect(await statusOf(bob, version)).toBe(201);
  });

  test("its tags' unit, so that it never shows another unit's values", async () => {
    const { model, prefix } = await addModel();
    const old = await trainBy(bob, model);
    await server.api.patch(`models/${model.id}`, { tags: model.tags.slice(0, 3) });
    const next = await trainBy(bob, model);
    for (const version of [old, next]) await deploy(cy, version);
    const { id } = await tagNamed(`${prefix}.bearing`);
    await server.api.patch(`tags/${id}`, { assetId: two.id });
    const test = { from: at(300), to: at(400) };
    const answers = [
      await deploy(bob, old),
      await bob.api.send('POST', 'deployments/rollback', { modelId: model.id }),
      await bob.api.send('GET', `comparison/scores?versionId=${old.id}&from=${test.from}&to=${test.to}`),
      await bob.api.send('POST', 'backtests', { modelId: model.id, versionIds: [old.id], test }),
    ];
    expect(answers.map(({ body }) => body.detail)).toEqual(
      Array(4).fill(expect.stringMatching(/another unit/)),
    );
    expect((await afterUpgrade(old)).pins).toContainEqual({ tagId: id, sharedFrom: null, formula: null });
    await server.api.patch(`tags/${id}`, { assetId: one.id });
    expect(await statusOf(bob, old)).toBe(201);
  });
});

test('a tag does not leave for another unit or site while a calculated tag shows it', async () => {
  const { id } = await server.api.post('tags', { name: 'raw', assetId: one.id });
  await bob.api.post('formulas', {
    name: 'copy',
    assetId: one.id,
    expression: '[raw] + 0',
    intervalMs: MINUTE,
  });
  const elsewhere = await server.api.post('assets', { kind: 'site', name: 'Elsewhere' });
  for (const { id: assetId } of [two, elsewhere])
    expect((await server.api.send('PATCH', `tags/${id}`, { assetId })).body.detail).toMatch(/calculated tag/);
});

test('a model takes in a tag on no asset only for someone who may write to it, and the log shows each step', async () => {
  const samples = [{ tag: 'loose', time: at(0), value: 1 }];
  await server.api.post('samples', { samples });
  const { api } = await addUser(server, [
    { role: 'viewer', assetId: null },
    { role: 'engineer', assetId: two.id },
  ]);
  const fields = { assetId: two.id, name: 'Grab', tags: ['loose'], intervalMs: MINUTE };
  await api.delete(`models/${(await api.post('models', fields)).id}`);
  expect((await api.send('POST', 'samples', { samples })).status).toBe(403);

  await server.api.post('models', fields);
  expect(await server.api.all(`audit?action=tag&subjectId=${(await tagNamed('loose')).id}`)).toMatchObject([
    { action: 'tag.update', before: { assetId: null }, after: { assetId: two.id } },
    { action: 'tag.create', actor: 'admin token', after: { name: 'loose' } },
  ]);
  const many = Array.from({ length: 600 }, (_, n) => ({ ...samples[0], tag: `many.${n}` }));
  await server.api.post('samples', { samples: many });
  expect(await server.api.all('audit?search=many.599')).toMatchObject([{ action: 'tag.create' }]);
  expect((await server.api.get('audit/verify')).ok).toBe(true);
});

test('a past "as of" answer keeps the name and the state of its time', async () => {
  const { model } = await addModel();
  const version = await trainBy(bob, model);
  const { createdAt } = (await deploy(cy, version)).body;
  const asOf = (time = '') => server.api.all(`deployments/as-of?modelId=${model.id}${time && `&at=${time}`}`);
  await server.api.patch(`models/${model.id}`, { name: 'Renamed' });
  expect(await asOf()).toMatchObject([{ modelName: 'Renamed' }]);
  await deploy(bob, version, { role: 'retired' });
  expect(await asOf(createdAt)).toMatchObject([{ modelName: 'Pump', version: { state: 'live' } }]);
});

test('a deployment cannot start far ahead, and one stored so is not followed', async () => {
  const { model } = await addModel();
  const [first, second] = [await trainBy(bob, model), await trainBy(bob, model)];
  expect((await deploy(cy, first, { from: '2062-01-01T00:00:00Z' })).body.detail).toMatch(/^from: /);
  await deploy(cy, first, { from: new Date(Date.now() + 30 * MINUTE).toISOString() });
  expect((await deploy(cy, second)).body.scoreFrom).toBe(new Date(Date.parse(at(299)) + 1).toISOString());
});
