import type { Rows } from '@prodrome/sdk';
import { addPump, HEALTHY_ROWS, MINUTE, pumpRows, scoredUpTo, train } from '../../../test/plant.ts';
import { useServer } from '../../../test/server.ts';
import { addUser } from '../../../test/users.ts';

const server = useServer();

const ROWS = 1_400;
const iso = (time: number): string => new Date(time).toISOString();

interface Story {
  faults?: [number, number][];
  /** Changes the last row: load, flow, current and bearing. */
  last?: (values: Float64Array) => void;
  minutesAgo?: number;
}

async function addLivePump(parentId: string, { faults = [], last, minutesAgo = 1 }: Story) {
  const end = (Math.floor(Date.now() / MINUTE) - minutesAgo) * MINUTE;
  const rows = (prefix: string): Rows => {
    const made = pumpRows(prefix, ROWS, faults);
    last?.(made.values.subarray(-4));
    return { ...made, times: made.times.map((_, row) => end - (ROWS - 1 - row) * MINUTE) };
  };
  const pump = await addPump(server.api, { parentId, rows });
  const [load, , current] = pump.rows.tags;
  const settings = { alpha: 0.001, contextTags: [load], running: { condition: `[${current}] > 5` } };
  await server.api.patch(`models/${pump.model.id}`, { settings });
  const version = await train(server.api, pump.model.id, [
    { from: iso(pump.rows.times[0]), to: iso(pump.rows.times[HEALTHY_ROWS - 1]) },
  ]);
  await server.api.post('deployments', { versionId: version.id });
  await scoredUpTo(server.api, version, iso(end));
  return pump;
}

const STORIES = {
  stopped: { last: (values) => values.fill(0) },
  degraded: { last: (values) => (values[1] = NaN) },
  overloaded: { last: (values) => values.set([150, 300, 85, 70]) },
  silent: { minutesAgo: 60 },
  recovered: { faults: [[1_100, 1_150]] },
  failing: { faults: [[1_200, Infinity]], minutesAgo: 60 },
} satisfies Record<string, Story>;

let unit: { id: string };
let unwatched: { id: string };
const pumps = {} as Record<keyof typeof STORIES, Awaited<ReturnType<typeof addLivePump>>>;

const fleet = async (): Promise<any[]> => (await server.api.get(`fleet?assetId=${unit.id}`)).machines;

beforeAll(async () => {
  unit = await server.api.post('assets', { kind: 'unit', name: 'Unit 1' });
  unwatched = await server.api.post('assets', { kind: 'equipment', name: 'A spare', parentId: unit.id });
  await server.api.post('assets', { kind: 'equipment', name: 'Elsewhere' });
  await Promise.all(
    Object.entries(STORIES).map(async ([name, story]) =>
      Object.assign(pumps, { [name]: await addLivePump(unit.id, story) }),
    ),
  );
});

it('tells the states apart, and puts the worst first', async () => {
  expect((await fleet()).map(({ assetId, state, incidentCount }) => [assetId, state, incidentCount])).toEqual(
    [
      [pumps.failing.asset.id, 'alarm', 1],
      [pumps.recovered.asset.id, 'healthy', 1],
      [pumps.silent.asset.id, 'no-data', 0],
      [pumps.overloaded.asset.id, 'outside-trained-range', 0],
      [pumps.degraded.asset.id, 'healthy', 0],
      [pumps.stopped.asset.id, 'stopped', 0],
      [unwatched.id, 'not-monitored', 0],
    ],
  );
});

it('says why', async () => {
  const [failing, , , overloaded, degraded] = await fleet();
  expect(failing.incident.title).toMatch(/bearing/i);
  expect(failing.models[0].silent).toBe(true);
  expect(failing.models[0].ratio).toBeGreaterThan(1);
  expect(overloaded.models[0].tagsOutsideRange).toEqual([pumps.overloaded.rows.tags[0]]);
  expect(degraded.models[0]).toMatchObject({ silent: false, tagsOut: [pumps.degraded.rows.tags[1]] });
});

it("says on a model's own watch too that its feed has died", async () => {
  const silentOf = async ({ model }) => (await server.api.all(`watches?modelId=${model.id}`))[0].silent;
  expect([await silentOf(pumps.silent), await silentOf(pumps.recovered)]).toEqual([true, false]);
});

it('asks for a model where a request for trends names none', async () => {
  expect((await server.api.send('GET', 'fleet/trends')).body.detail).toMatch(/modelIds: Name at least one/);
});

it('outlines the last day, with a short fault still in sight', async () => {
  const { trends } = await server.api.get(`fleet/trends?modelIds=${pumps.recovered.model.id}`);
  const [{ spanMs, ratios }] = trends;
  const bucketOf = (row: number): number => 47 - Math.floor((ROWS - 1 - row) / 30);
  expect(spanMs).toBe(24 * 60 * MINUTE);
  expect(ratios.findIndex((ratio: number | null) => ratio !== null)).toBe(bucketOf(HEALTHY_ROWS));
  expect(ratios.flatMap((ratio: number, bucket: number) => (ratio > 2 ? [bucket] : []))).toEqual([
    bucketOf(1_100),
    bucketOf(1_150),
  ]);
});

it('refuses too many trends at once', async () => {
  const query = `modelIds=${unit.id}&`.repeat(101);
  expect(await server.api.send('GET', `fleet/trends?${query}`)).toMatchObject({ status: 400 });
});

it('shows a person only their own part of the plant', async () => {
  const { asset, model } = pumps.recovered;
  const { api } = await addUser(server, [{ role: 'viewer', assetId: asset.id }]);
  expect((await api.get(`fleet?assetId=${unit.id}`)).machines).toMatchObject([{ assetId: asset.id }]);
  const { trends } = await api.get(`fleet/trends?modelIds=${model.id}&modelIds=${pumps.failing.model.id}`);
  expect(trends).toMatchObject([{ modelId: model.id }]);
});

describe('the model list', () => {
  const listed = async (query: string, api = server.api): Promise<string[]> =>
    (await api.all(`fleet/models?${query}`)).map(({ id }) => id);
  let spares: string[];

  beforeAll(async () => {
    const { id: parentId } = await server.api.post('assets', { kind: 'unit', name: 'Yard' });
    spares = [];
    for (const name of ['Fan 9', 'Fan 10']) {
      const { id: assetId } = await server.api.post('assets', { kind: 'equipment', name, parentId });
      const tags = pumps.silent.rows.tags.slice(0, 2 + spares.length);
      spares.push(
        (await server.api.post('models', { assetId, name: '100% load', tags, detector: 'pca' })).id,
      );
    }
  });

  it('gives each model with its watches and its fault', async () => {
    const { model, asset } = pumps.failing;
    expect(await server.api.all(`fleet/models?assetId=${asset.id}`)).toEqual([
      {
        ...(await server.api.get(`models/${model.id}`)),
        watches: await server.api.all(`watches?modelId=${model.id}`),
        fault: expect.objectContaining({ level: 'alarm' }),
      },
    ]);
  });

  it('filters, and searches for the phrase before its words', async () => {
    for (const query of ['state=not-live', 'detector=pca', 'search=%25', 'search=FAN+yard'])
      expect(await listed(query)).toEqual(spares);
    expect(await listed('search=fan+10')).toEqual([spares[1]]);
    expect(await listed(`search=${pumps.stopped.rows.tags[3]}`)).toEqual([pumps.stopped.model.id]);
    expect([await listed('state=shadow'), (await listed('state=live')).length]).toEqual([[], 6]);
  });

  it.each([
    ['asset', -2],
    ['name', 0],
    ['tags', 0],
    ['state', -2],
    ['scoredUpTo', -2],
    ['detector', -2],
  ])('sorts by %s, the same in small pages', async (sort, place) => {
    const ids = await listed(`sort=${sort}`);
    expect(ids.slice(place).slice(0, 2).sort()).toEqual(spares.toSorted());
    expect(await listed(`sort=${sort}&limit=3`)).toEqual(ids);
    expect((await listed(`sort=${sort}&descending=true&limit=3`)).sort()).toEqual(ids.sort());
  });

  it('neither shows nor searches what a person may not see', async () => {
    const { api } = await addUser(server, [{ role: 'viewer', assetId: pumps.recovered.asset.id }]);
    expect([await listed('', api), await listed('search=unit', api)]).toEqual([
      [pumps.recovered.model.id],
      [],
    ]);
  });
});
