import { type Api, eventually } from '../../../test/api.ts';
import { HISTORY_START, pumpHistory, pumpSheet } from '../../../test/pump-fleet.ts';
import { useServer } from '../../../test/server.ts';
import { addUser } from '../../../test/users.ts';

const server = useServer();

function send(path: string, text: string, api: Api = server.api) {
  const form = new FormData();
  form.set('file', new Blob([text]), 'plant.csv');
  return api.send('POST', `plant-sheet/${path}`, form);
}
const preview = async (text: string, api?: Api) => (await send('preview', text, api)).body;
const tagNamed = async (name: string) => (await server.api.all(`tags?name=${encodeURIComponent(name)}`))[0];
const assetNamed = async (name: string) =>
  (await server.api.all('assets')).find((asset) => asset.name === name);
const auditLength = async () => (await server.api.all('audit')).length;

describe('a plant sheet', () => {
  const SHEET = [
    'Asset path,Type,Criticality,Time zone,Tag,Description,Signal,Unit,Low limit,High limit',
    'North / Block 1,,,Europe/Oslo,B1.AIR,,Ambient air temperature,°C,,',
    'North / Block 1 / A/C fan,fan,A,,=F1.T,"Bearing, ""front""",Bearing temperature,°C,-5,1.234',
    'north / block 1 / A/C fan / Motor,motor,,,,,,,,',
  ].join('\n');

  test('is previewed without a trace, imported with its audit, and changes nothing the second time', async () => {
    const shown = await preview(SHEET);
    expect(await server.api.all('assets')).toEqual([]);
    expect((await send('import', SHEET)).body).toEqual(shown);
    expect(shown.changes).toHaveLength(6);

    const assets = await server.api.all('assets');
    expect(
      assets.map(({ name, kind, criticality, timezone }) => [name, kind, criticality, timezone].join()),
    ).toEqual([
      'A/C fan,equipment,high,Europe/Oslo',
      'Block 1,unit,medium,Europe/Oslo',
      'Motor,equipment,medium,Europe/Oslo',
      'North,site,medium,Europe/Oslo',
    ]);
    expect(await tagNamed('=F1.T')).toMatchObject({
      assetId: assets[0].id,
      signal: 'Bearing temperature',
      lowLimit: -5,
      highLimit: 1.234,
    });
    expect(await server.api.all('audit?action=tag.create')).toHaveLength(2);

    const entries = await auditLength();
    expect((await send('import', SHEET)).body).toMatchObject({ changes: [], badRows: [] });
    expect(await auditLength()).toBe(entries);
  });

  test('is exported in the same form, with no formula', async () => {
    await server.api.post('tags', { name: 'Loose', description: 'Two\nlines' });
    const exported = await server.api.get('exports/plant');
    expect(exported).toContain(",'=F1.T,");
    expect(await preview(exported)).toEqual({ rows: 5, changes: [], badRows: [], notices: [] });
    const edited = exported.replace('(none)', 'North').replace('-5', 'none');
    expect((await send('import', edited)).body.changes.map(({ details }: any) => details)).toEqual([
      ['low limit: -5 → none'],
      ['asset: none → North'],
    ]);
    expect((await tagNamed('=F1.T')).lowLimit).toBeNull();
  });

  test('names each bad row, and takes the others only when asked', async () => {
    await server.api.post('samples', {
      samples: [{ tag: 'B1.AIR', time: new Date(HISTORY_START), value: 5 }],
    });
    const sheet = [
      'Asset path,Kind,Type,Criticality,Tag,Unit,Low limit,High limit',
      'North / Good,,pump,low,G.T,,,',
      'North / Bad,,pump,1,,,,',
      'North / Good,,fan,,,,,',
      'North / Bad,,,,G.T,,,',
      'North / Bad,,,,B.T,,5,1',
      'North / Block 1,,,,B1.AIR,°F,,',
      'North / Good / Bad,unit,,,,,,',
      'North / Bad,,,,,bar,,',
    ].join('\n');
    expect((await preview(sheet)).badRows).toEqual(
      [
        /criticality "1"/,
        /type pump, and this one fan/,
        /Line 2 puts "G.T"/,
        /low limit, 5/,
        /samples in °C/,
        /kind unit/,
        /no tag/,
      ].map((problem, index) => ({ line: index + 3, problem: expect.stringMatching(problem) })),
    );
    expect(await send('import', sheet)).toMatchObject({
      status: 422,
      body: { detail: expect.stringContaining('Line 3:') },
    });
    expect(await assetNamed('Good')).toBeUndefined();
    await send('import?skipBadRows=true', sheet);
    expect([Boolean(await assetNamed('Good')), await assetNamed('Bad')]).toEqual([true, undefined]);
  });

  test("keeps a unit's engineer to that unit, in which they may build to any depth", async () => {
    const { api } = await addUser(server, [{ role: 'engineer', assetId: (await assetNamed('Block 1')).id }]);
    const sheet = 'Asset,Tag\nBlock 1 / Mill / Feeder,M.T\nNorth / Theirs,X.T\nBlock 1 / Mill,G.T';
    const { body } = await send('import?skipBadRows=true', sheet, api);
    expect(body.badRows.map(({ line }: any) => line)).toEqual([3, 4]);
    expect((await tagNamed('M.T')).assetId).toBe((await assetNamed('Feeder')).id);
    expect(await api.get('exports/plant')).not.toMatch(/North|G\.T/);
  });
});

describe('a fleet of pumps', () => {
  const HOURS = 240;
  const ranges = [{ from: new Date(HISTORY_START), to: new Date(HISTORY_START + HOURS * 3_600_000) }];
  let pumps: any[], rows: any[], author: Api, approver: Api;
  const trained = () =>
    eventually(async () => {
      const found = await server.api.all('model-readiness?limit=2');
      return found.every(({ readiness }) => readiness !== 'training') && found;
    }) as Promise<any[]>;

  beforeAll(async () => {
    await send('import', `${pumpSheet(5)}\nRiverside,,,OUTSIDE,AMBIENT_TEMP,°C,`);
    await server.api.result((await server.api.upload('history.csv', pumpHistory(4, HOURS, [3]))).jobId);
    pumps = (await server.api.all('assets')).filter(({ name }) => /^Pump/.test(name));
    [author, approver] = [
      (await addUser(server, [{ role: 'approver', assetId: null }])).api,
      (await addUser(server, [{ role: 'approver', assetId: null }])).api,
    ];
    const targets = pumps.map(({ id }) => ({ assetId: id, tags: { AMBIENT_TEMP: null } }));
    await author.post('templates/pump/apply', { targets: targets.slice(0, 3), ranges });
    await author.post('templates/pump/apply', { targets: targets.slice(3, 4) });
    rows = await trained();
  });

  test("maps by the sheet's signals, the site's too, and says what a machine lacks", async () => {
    const targets = [
      { assetId: pumps[4].id },
      { assetId: pumps[0].id, tags: { FLOW: null, MOTOR_CURRENT: null } },
    ];
    const { mappings } = await server.api.post('templates/pump/preview', { targets });
    expect(mappings[0].signals.flatMap(({ tag }: any) => tag ?? [])).toEqual([
      'FT5',
      'OUTSIDE',
      'TT5',
      'IT5',
    ]);
    expect(mappings[0].problems).toEqual([expect.stringMatching(/no samples/)]);
    expect(mappings[1].problems[0]).toMatch(/To tell when it runs/);
    expect(mappings[1].otherTags).toEqual(['FT1', 'IT1']);
  });

  test("a version takes the template's directions and the sheet's limits", async () => {
    const { recipe } = await server.api.get(`versions/${rows[0].versionId}`);
    expect(recipe.settings).toMatchObject({
      contextTags: ['FT3'],
      running: { condition: '[IT3] > 1' },
      harmfulDirections: [
        { tag: 'TT3', direction: 'high' },
        { tag: 'IT3', direction: 'both' },
      ],
      engineeringLimits: [{ tag: 'TT3', high: 90 }],
    });
  });

  test('the pump that was not healthy comes first, and the overview shows the drafts', async () => {
    expect(rows.map(({ readiness }) => readiness)).toEqual(['doubtful', 'untrained', 'ready', 'ready']);
    expect(rows[0].assetId).toBe(pumps[2].id);
    const { machines } = await server.api.get('fleet');
    expect(machines.flatMap(({ drafts }: any) => drafts.map(({ state }: any) => state))).toEqual([
      'draft',
      'draft',
      'draft',
      null,
    ]);
  });

  test('a training in bulk that fails says why', async () => {
    const empty = [{ from: '2020-01-01T00:00:00Z', to: '2020-02-01T00:00:00Z' }];
    await author.post('bulk/trainings', { modelIds: [rows[1].modelId], ranges: empty });
    expect((await trained())[0]).toMatchObject({
      readiness: 'failed',
      doubts: [expect.stringMatching(/no samples/)],
    });
    expect(await server.api.all(`jobs?search=NO SAMPLES&assetId=${pumps[3].id}`)).toHaveLength(1);
    expect(await server.api.all(`jobs?search=train&assetId=${pumps[4].id}`)).toEqual([]);
  });

  test('steps in bulk keep the second person, the reason, the flags and the audit', async () => {
    const versionIds = rows.flatMap(({ versionId }) => versionId ?? []);
    const step = (api: Api, action: string, reason = 'Checked.') =>
      api.post('bulk/transitions', { versionIds, action, reason });
    const statuses = ({ refused }: any) => refused.map(({ status }: any) => status);
    await server.api.patch(`assets/${(await assetNamed('Riverside')).id}/approval-rule`, {
      secondPerson: true,
    });

    expect(statuses(await author.post('bulk/deployments', { versionIds, reason: 'Mine.' }))).toEqual([
      403, 403, 403,
    ]);
    expect((await step(author, 'submit')).done).toEqual(versionIds);
    expect(statuses(await step(author, 'approve'))).toEqual([403, 403, 403]);
    expect(statuses(await step(approver, 'approve', ''))).toEqual([400, 400, 400]);

    await server.api.post('maintenance-windows', {
      assetId: pumps[2].id,
      reason: 'Bearing changed',
      ...ranges[0],
    });
    expect(await step(approver, 'approve')).toMatchObject({
      done: versionIds.slice(1),
      refused: [{ id: versionIds[0], detail: expect.stringMatching(/in doubt.*by itself/) }],
    });
    expect((await author.post('bulk/deployments', { versionIds })).done).toEqual(versionIds.slice(1));
    const entries = await server.api.all(`audit?subjectId=${versionIds[1]}`);
    expect(entries.map(({ action }) => action).reverse()).toEqual(
      expect.arrayContaining(['version.submit', 'version.approve', 'version.promote']),
    );
    expect(await server.api.all('model-readiness')).toHaveLength(2);
  });

  test("a sheet cannot move a live model's tag out of its unit", async () => {
    const sheet = 'Asset,Tag\nRiverside / Unit 9 / Spare,TT1';
    expect(await preview(sheet)).toMatchObject({
      changes: [],
      badRows: [{ problem: expect.stringMatching(/Retire it first/) }],
    });
    expect((await send('import?skipBadRows=true', sheet)).status).toBe(200);
    expect(await assetNamed('Spare')).toBeUndefined();
  });
});
