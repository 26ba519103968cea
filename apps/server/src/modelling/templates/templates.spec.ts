import { demoPlant, simulateDemo } from '@prodrome/simulator';
import { START, postRows } from '../../../test/plant.ts';
import { useServer } from '../../../test/server.ts';
import { addUser } from '../../../test/users.ts';
import { matchSignals } from './match.ts';
import { renameTags, withoutSharedPrefix } from './rename.ts';

describe('matching', () => {
  const signals = [
    { key: 'TEMP', description: 'Outlet temperature', unit: '', optional: false },
    { key: 'BRG_TEMP', description: '', unit: '', optional: false },
  ];
  const match = (pattern: string, names: string[], description = '') =>
    [
      ...matchSignals(
        signals,
        pattern,
        { code: 'A*' },
        names.map((name) => ({ name, description, unit: '' })),
      ).values(),
    ].map((tags) => tags.map(({ name }) => name));

  test('a tag goes to the longest signal that it fits, whatever its case and separators', () => {
    expect(match('*{signal}*', ['m1 brg-temp (°C)', 'M1.TEMP'])).toEqual([['M1.TEMP'], ['m1 brg-temp (°C)']]);
  });

  test('a star in a value is only a star, and a description serves where no name does', () => {
    expect(match('{code}.{signal}', ['A*.TEMP', 'AB.TEMP'])).toEqual([['A*.TEMP'], []]);
    expect(match('{code}.{signal}', ['A*.CT001', 'B.CT001'], 'Outlet Temperature')).toEqual([
      ['A*.CT001'],
      [],
    ]);
  });
});

describe('renaming', () => {
  test('reaches conditions, limits and parameters, and drops what has no tag', () => {
    const names = new Map([
      ['a', 'b'],
      ['b', 'Flow [t/h]'],
      ['c', null],
    ]);
    const recipe = {
      tags: ['a', 'b', 'c'],
      params: { targets: ['a'], inputs: { a: ['b', 'c'] }, weights: { c: 2 } },
      settings: {
        contextTags: ['c'],
        engineeringLimits: [{ tag: 'a', high: 1 }, { tag: 'c' }],
        running: { condition: 'abs(a) > 1 and [b] = "a"' },
      },
    };
    expect(renameTags(recipe, names)).toEqual({
      tags: ['b', 'Flow [t/h]'],
      params: { targets: ['b'], inputs: { b: ['Flow [t/h]'] }, weights: {} },
      settings: {
        contextTags: [],
        engineeringLimits: [{ tag: 'b', high: 1 }],
        running: { condition: 'abs([b]) > 1 and [Flow \\[t/h\\]] = "a"' },
      },
    });
  });

  test('a shared beginning is cut only at a separator', () => {
    expect(withoutSharedPrefix(['U1.IDF.POWER', 'U1.IDF.PRESS'])).toEqual(['POWER', 'PRESS']);
    expect(withoutSharedPrefix(['Flow', 'Flue'])).toEqual(['Flow', 'Flue']);
  });
});

describe('on the demo plant', () => {
  const server = useServer();
  const history = {
    origin: START,
    from: START - 8 * 86_400_000,
    to: START - 6 * 86_400_000,
    intervalMs: 600_000,
  };
  const ranges = [{ from: new Date(history.from), to: new Date(history.to) }];
  const ids: Record<string, string> = {};
  const targets = (...machines: string[]) => machines.map((code) => ({ assetId: ids[code], code }));
  const BUILT_IN: [string, string[], number][] = [
    ['boiler', ['U1.BLR', 'U2.BLR'], 2],
    ['induced-draft-fan', ['U1.IDF'], 1],
    ['coal-mill', ['U1.MILL'], 4],
  ];
  const applied: Record<string, any> = {};

  beforeAll(async () => {
    for (const unit of demoPlant.units) {
      const parentId = (ids[unit.id] = (
        await server.api.post('assets', { kind: 'unit', name: unit.name })
      ).id);
      for (const equipment of unit.equipment) {
        ids[equipment.id] = (
          await server.api.post('assets', { kind: 'equipment', name: equipment.name, parentId })
        ).id;
        await postRows(server.api, simulateDemo(equipment, history), ids[equipment.id]);
      }
    }
    for (const [id, machines] of BUILT_IN)
      applied[id] = await server.api.post(`templates/${id}/apply`, { targets: targets(...machines), ranges });
  });

  test.each(BUILT_IN)('the %s template maps, applies and trains', async (id, _machines, count) => {
    const { models } = applied[id];
    expect(models).toHaveLength(count);
    for (const { jobId, assetId } of models) {
      const { source } = await server.api.get(`versions/${(await server.api.result(jobId)).versionId}`);
      for (const { name } of source.tags) expect(ids[name.replace(/\.\w+$/, '')]).toBe(assetId);
    }
  });

  test('a preview names what is missing, and applying then makes nothing anywhere', async () => {
    const input = {
      pattern: '{code}.{signal}',
      targets: [...targets('U2.MILL'), { assetId: ids['U2.IDF'], code: 'U*' }],
    };
    const { mappings } = await server.api.post('templates/coal-mill/preview', input);
    expect(mappings[0].problems).toEqual([]);
    expect(mappings[1].problems).toContain('COAL_FLOW: no tag matches, and it is needed.');
    expect((await server.api.send('POST', 'templates/coal-mill/apply', input)).status).toBe(422);
    expect(await server.api.all(`models?assetId=${ids['U2.MILL']}`)).toEqual([]);
  });

  test('a template made from a model carries its settings to a sister, and is shared only as far as asked', async () => {
    const [model] = await server.api.all(`models?assetId=${ids['U1.IDF']}`);
    const own = await server.api.post('templates', { modelId: model.id, name: 'Ours' });
    const shared = await server.api.post('templates', { modelId: model.id, name: 'For all', assetId: null });
    const { api } = await addUser(server, [{ role: 'engineer', assetId: ids.U2 }]);
    expect((await api.send('GET', `templates/${own.id}`)).status).toBe(404);

    const chosen = { assetId: ids['U2.IDF'], tags: { FRONT_BRG_TEMP: 'U2.IDF.REAR_BRG_TEMP' } };
    const { models } = await api.post(`templates/${shared.id}/apply`, { targets: [chosen] });
    const sister = await api.get(`models/${models[0].modelId}`);
    expect(sister.settings).toEqual(JSON.parse(JSON.stringify(model.settings).replaceAll('U1.', 'U2.')));
    expect(sister.tags).toContain('U2.IDF.REAR_BRG_TEMP');
  });
});
