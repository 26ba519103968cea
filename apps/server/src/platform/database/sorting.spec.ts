import { addWatchedPump, at } from '../../../test/plant.ts';
import { useServer } from '../../../test/server.ts';
import { addUser } from '../../../test/users.ts';

const server = useServer();

const namesOf = (items: any[]) => items.map(({ name }) => name);

/** A page at a time, so that every step takes a cursor. */
async function walk(path: string, limit: number, api = server.api): Promise<any[]> {
  const items = [];
  for (let cursor = ''; cursor !== null;) {
    const page = await api.get(`${path}&limit=${limit}${cursor && `&cursor=${cursor}`}`);
    items.push(...page.items);
    cursor = page.nextCursor;
  }
  return items;
}

let unit: any, pumps: any[];

beforeAll(async () => {
  const { api } = server;
  const site = await api.post('assets', { kind: 'site', name: 'Riverside' });
  unit = await api.post('assets', { kind: 'unit', name: 'Unit 1', parentId: site.id });
  pumps = await Promise.all([0, 1].map(() => addWatchedPump(api, { parentId: unit.id })));
  for (const [name, unitName] of [
    ['sort 10', 'bar'],
    ['Sort 9', ''],
    ['sort 2', 'A'],
    ['sort 1', ''],
    ['sort 3', 'bar'],
  ])
    await api.post('tags', { name, unit: unitName, description: `About ${name}` });
  for (const { asset, prefix } of pumps) {
    await api.post('maintenance-windows', {
      assetId: asset.id,
      from: at(0),
      to: at(5),
      reason: `100% of ${prefix}`,
    });
    await api.post('mutes', { tag: `${prefix}.flow`, reason: 'Cable cut' });
    await api.result(
      (await api.post('memory-updates', { modelId: (await api.all(`models?assetId=${asset.id}`))[0].id })).id,
    );
  }
});

test('text sorts as people read it, and what has no key comes last either way round', async () => {
  const sorted = async (order: string) => namesOf(await walk(`tags?search=sort&${order}`, 1));
  expect(await sorted('sort=name')).toEqual(['sort 1', 'sort 2', 'sort 3', 'Sort 9', 'sort 10']);
  expect((await sorted('sort=unit')).slice(0, 3)).toEqual(['sort 2', 'sort 10', 'sort 3']);
  const turned = await sorted('sort=unit&descending=true');
  expect(turned.slice(0, 3)).toEqual(['sort 10', 'sort 3', 'sort 2']);
  expect(turned.slice(3).sort()).toEqual(['Sort 9', 'sort 1']);
});

test('each sort of each list pages to the same items as one page gives, and as the unsorted list has', async () => {
  const { paths } = await (await fetch(`${server.url}/api/openapi.json`)).json();
  const idsOf = (items: any[]) => items.map((item) => (item.deployment ?? item).id);
  let lists = 0;
  for (const [route, { get }] of Object.entries<any>(paths)) {
    const keys = get?.parameters?.find(({ name }) => name === 'sort')?.schema.enum;
    if (!keys || route.includes('{')) continue;
    lists++;
    const path = route.replace('/api/v1/', '');
    const all = idsOf(await walk(`${path}?`, 1_000));
    expect(await walk(`${path}?search=nothing+has+this`, 10)).toEqual([]);
    for (const key of keys) {
      for (const descending of [false, true]) {
        const query = `${path}?sort=${key}&descending=${descending}`;
        const whole = idsOf(await walk(query, 1_000));
        expect([query, idsOf(await walk(query, Math.ceil(all.length / 4) || 1))]).toEqual([query, whole]);
        expect(whole.toSorted()).toEqual(all.toSorted());
      }
    }
  }
  expect(lists).toBeGreaterThanOrEqual(10);
});

test('a cursor serves only the order that gave it, and a sort must be one of the choices', async () => {
  const { nextCursor } = await server.api.get('tags?sort=name&limit=1');
  for (const query of [`sort=unit&cursor=${nextCursor}`, `cursor=${nextCursor}`, 'sort=colour'])
    expect((await server.api.send('GET', `tags?${query}`)).status).toBe(400);
});

test('a search finds a machine by its place, takes % as it stands, and knows no name that the user may not see', async () => {
  const [{ prefix }] = pumps;
  for (const path of ['maintenance-windows', 'mutes', 'deployments/as-of', 'memory-updates', 'model-health'])
    expect([path, (await walk(`${path}?search=unit+1+${prefix}`, 10)).length]).toEqual([path, 1]);
  expect(await walk('maintenance-windows?search=100%25+of', 10)).toHaveLength(2);
  expect(await walk('maintenance-windows?search=1%25of', 10)).toEqual([]);

  const { api } = await addUser(server, [{ role: 'viewer', assetId: unit.id }]);
  expect(await walk('maintenance-windows?search=Riverside', 10)).toHaveLength(2);
  expect(await walk('maintenance-windows?search=Riverside', 10, api)).toEqual([]);
  expect((await api.get('tag-labels?names=sort+1')).items).toEqual([]);
  expect((await server.api.get('tag-labels?names=sort+1&names=none')).items).toEqual([
    { name: 'sort 1', description: 'About sort 1' },
  ]);
});
