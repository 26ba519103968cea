import { createHash } from 'node:crypto';
import { useServer } from '../../../test/server.ts';

const server = useServer();

/** As a database administrator could: with the triggers off. */
const tamper = (statements: string) => server.sql(`SET session_replication_role = replica; ${statements}`);

let site: any;
let writtenAtOnce: any[];

beforeAll(async () => {
  site = await server.api.post('assets', {
    kind: 'site',
    name: 'Kraftwerk Süd',
    description: '=1+1 "quoted"',
  });
  await Promise.all(
    Array.from({ length: 40 }, async (_, index) => {
      const unit = await server.api.post('assets', {
        kind: 'unit',
        name: `Unit ${index}`,
        parentId: site.id,
      });
      await server.api.patch(`assets/${site.id}`, { description: `After ${unit.name}` });
    }),
  );
  writtenAtOnce = await server.api.all('audit?action=asset');
});

test('concurrent writers leave one chain with no gaps', async () => {
  const entries = await server.api.all('audit?limit=30');
  expect(entries.map(({ id }) => id)).toEqual(entries.map((_, index) => entries.length - index));
  expect(writtenAtOnce).toHaveLength(81);
  expect(await server.api.get('audit/verify')).toMatchObject({
    ok: true,
    entries: entries.length,
    hash: entries[0].hash,
  });
});

test('a change that is refused leaves no entry', async () => {
  const { entries } = await server.api.get('audit/verify');
  expect((await server.api.send('POST', 'assets', { kind: 'site', name: site.name })).status).toBe(409);
  expect(await server.api.get('audit/verify')).toMatchObject({ ok: true, entries });
});

test('entries say who changed what, and can be filtered', async () => {
  const [unit] = await server.api.all(`audit?action=asset.create&search=Unit 39`);
  await server.api.patch(`assets/${unit.subjectId}`, { name: 'Unit X' });
  const [change, ...rest] = await server.api.all(`audit?assetId=${unit.subjectId}`);
  expect(change).toMatchObject({
    actor: 'admin token',
    before: { name: 'Unit 39' },
    after: { name: 'Unit X' },
  });
  expect(rest).toEqual([unit]);
  expect(await server.api.all(`audit?from=${change.at}`)).toEqual([change]);
  expect(await server.api.all('audit?actor=nobody')).toEqual([]);
});

test('an export keeps text from becoming a formula, and odd text keeps the chain sound', async () => {
  const [admin] = await server.api.all('users');
  await server.api.patch(`users/${admin.id}`, { displayName: 'Administrator', reason: '=SUM(A1) \ud800' });
  expect(await server.api.get('audit/export?action=user.update')).toContain(`,'=SUM(A1) \ufffd,`);
  expect((await server.api.get('audit/verify')).ok).toBe(true);
});

test('the JSON Lines export can be verified by the documented rule alone', async () => {
  const response = await fetch(`${server.url}/api/v1/audit/export?format=jsonl`, {
    headers: server.api.headers,
  });
  const sha256 = (text: string) => createHash('sha256').update(text).digest('hex');
  const sorted = (_: string, value: any) =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  let hash = '0'.repeat(64);
  for (const line of (await response.text()).trim().split('\n')) {
    const { id, at, actor, action, subjectId, assetId, before, after, reason } = JSON.parse(line);
    const digest = sha256(JSON.stringify([actor, action, subjectId, assetId, before, after, reason], sorted));
    hash = sha256(`${hash} ${id} ${Date.parse(at)} ${digest}`);
  }
  expect(hash).toBe((await server.api.get('audit/verify')).hash);
});

test.each([`UPDATE audit_entries SET actor = 'x'`, 'DELETE FROM audit_entries', 'TRUNCATE audit_entries'])(
  'the database refuses %s',
  (statement) => expect(server.sql(statement)).rejects.toThrow('kept for audit'),
);

describe('with the triggers off', () => {
  let sound: any;
  beforeAll(async () => {
    sound = await server.api.get('audit/verify');
    await server.sql('CREATE TABLE kept AS TABLE audit_entries; CREATE TABLE kept_head AS TABLE audit_head');
  });
  afterEach(() =>
    tamper(`TRUNCATE audit_entries, audit_head;
            INSERT INTO audit_entries TABLE kept; INSERT INTO audit_head TABLE kept_head`),
  );

  test.each([
    ['who', `UPDATE audit_entries SET actor = 'someone else' WHERE id = 5`],
    ['what', `UPDATE audit_entries SET after = after || '{"name": "Other"}' WHERE id = 5`],
    ['why', `UPDATE audit_entries SET reason = 'agreed' WHERE id = 5`],
    ['when', `UPDATE audit_entries SET at = at - interval '1 ms' WHERE id = 5`],
    ['a removed row', 'DELETE FROM audit_entries WHERE id = 5'],
    [
      'two swapped rows',
      'UPDATE audit_entries SET id = id - 11 WHERE id IN (5, 6); UPDATE audit_entries SET id = -id WHERE id < 0',
    ],
  ])('tampering is found: %s', async (_, statements) => {
    await tamper(statements);
    expect(await server.api.get('audit/verify')).toMatchObject({ ok: false, entryId: 5, entries: 4 });
  });

  test('a removed last row is found, and a noted hash finds it even if the head was moved back', async () => {
    await tamper(`DELETE FROM audit_entries WHERE id = ${sound.entries}`);
    expect(await server.api.get('audit/verify')).toMatchObject({ ok: false, entryId: sound.entries });
    await tamper(
      'UPDATE audit_head SET (id, hash) = (SELECT id, hash FROM audit_entries ORDER BY id DESC LIMIT 1)',
    );
    expect((await server.api.get(`audit/verify?hash=${sound.hash}`)).ok).toBe(false);
  });

  test('the restored log holds the noted hash', async () => {
    expect(await server.api.get(`audit/verify?hash=${sound.hash}`)).toEqual(sound);
  });
});
