import { type Rows, sliceRows } from '@prodrome/sdk';
import { eventually } from '../../../test/api.ts';
import { addFedPump } from '../../../test/incidents.ts';
import { addPump, at, postRows, pumpRows, scoredUpTo, train } from '../../../test/plant.ts';
import { useServer } from '../../../test/server.ts';
import { startReceiver } from '../../../test/webhook-receiver.ts';

const HOUR = 3_600_000;
let receiver: Awaited<ReturnType<typeof startReceiver>>;
const server = useServer({ env: { PRODROME_STALL_AFTER_MS: '1000' } });
beforeAll(async () => {
  receiver = await startReceiver();
  await server.api.post('destinations', { name: 'Hook', url: receiver.url, rateLimit: null });
});
afterAll(() => receiver.stop());

const messagesOf = ({ model }) =>
  receiver.requests.map(({ body }) => JSON.parse(body)).filter(({ data }) => data.modelId === model.id);
const openSpells = ({ model }) => server.api.all(`blind-spells?modelId=${model.id}&open=true`);
const stateOf = async ({ asset }) =>
  (await server.api.get(`fleet?assetId=${asset.id}`)).machines[0].models[0];
const spellOf = (pump, wanted: string, meanwhile = async () => {}) =>
  eventually(async () => {
    await meanwhile();
    return (await openSpells(pump)).find(({ reason }) => reason === wanted);
  }, wanted);
const told = (pump, type: string) =>
  eventually(() => messagesOf(pump).find((each) => each.type === type), type);

test.concurrent(
  'a feed of nothing but bad values is in the inbox and told, until it is judged again',
  async () => {
    const { api } = server;
    const pump = await addFedPump(api, [], {
      change: (row, values) => void (row >= 1_060 && row < 1_120 && row % 20 !== 10 && values.fill(NaN)),
    });
    await pump.feed(1_120);
    const spell = await spellOf(pump, 'bad-values');
    expect(spell).toMatchObject({
      since: at(1_060),
      partial: false,
      remedy: expect.stringContaining('quality'),
    });
    expect((await told(pump, 'feed.stalled')).data.text).toContain(spell.remedy);
    expect(await stateOf(pump)).toMatchObject({ state: 'no-data', blind: { id: spell.id } });
    const counts = () => api.get(`incidents/counts?assetId=${pump.asset.id}`);
    expect(await counts()).toMatchObject({ blind: 1, blindUnseen: 1 });
    await api.post(`blind-spells/${spell.id}/acknowledge`);
    expect(await counts()).toMatchObject({ blind: 1, blindUnseen: 0 });

    await pump.feed(1_200);
    await told(pump, 'feed.resumed');
    expect([messagesOf(pump).length, await openSpells(pump)]).toEqual([2, []]);
    const [health] = await api.all(`model-health?modelId=${pump.model.id}`);
    expect(health.watched).toBeCloseTo(143 / 200, 1);
    expect(health.concerns).toContainEqual(expect.objectContaining({ kind: 'unwatched' }));
    expect((await api.get(`shift-report?assetId=${pump.asset.id}`)).blind.items).toMatchObject([
      { id: spell.id },
    ]);
  },
);

test.concurrent(
  'a sensor that is long dead is told, a mute settles it, losing more is news again, and maintenance ends that untold',
  async () => {
    const pump = await addFedPump(server.api, [], {
      change(row, values) {
        if (row >= 1_020) values[3] = NaN;
        if (row >= 1_080) values.fill(NaN, 1);
      },
    });
    await pump.feed(1_060);
    expect(await spellOf(pump, 'sensor-dead')).toMatchObject({ partial: true, tags: [pump.bearing] });
    await server.api.post('mutes', { tag: pump.bearing, reason: 'On order' });
    await pump.feed(1_080);
    await told(pump, 'feed.resumed');
    expect(await stateOf(pump)).toMatchObject({ blind: null, tagsOut: [], tagsMuted: [pump.bearing] });
    await pump.feed(1_100);
    expect(await spellOf(pump, 'tags-out')).toMatchObject({ partial: false, acknowledgedBy: null });

    const [from, to] = [Date.now() - HOUR, Date.now() + HOUR].map((time) => new Date(time));
    await server.api.post('maintenance-windows', { assetId: pump.asset.id, from, to, reason: 'Rewiring' });
    await eventually(async () => (await openSpells(pump)).length === 0);
    const log = (await server.api.all('deliveries')).filter(
      ({ message }) => message.data.modelId === pump.model.id,
    );
    expect(log[0].message.type).toBe('feed.stalled');
  },
);

describe('a feed whose clock is wrong', () => {
  const STEP = 200;
  const stamped = (rows: Rows, first: number): Rows => ({
    ...rows,
    times: rows.times.map((_, row) => first + row * STEP),
  });

  test.concurrent.each([
    ['an hour ahead', 'clock-ahead', () => Date.now() + HOUR],
    ['in 1970', 'clock-behind', () => Math.floor(Date.now() / 1000)],
  ])('and stamps its samples %s is told as that', async (_, reason, clock) => {
    const { api } = server;
    const start = Math.floor(Date.now() / STEP - 300) * STEP;
    const pump = await addPump(api, {
      rows: (prefix) => stamped(pumpRows(prefix, 300, []), start),
      model: { intervalMs: STEP, detector: 'pca' },
    });
    const range = [start, start + 250 * STEP].map((time) => new Date(time).toISOString());
    const version = await train(api, pump.model.id, [{ from: range[0], to: range[1] }]);
    await api.post('deployments', { versionId: version.id });
    let row = 0;
    const send = (time: number) =>
      postRows(api, stamped(sliceRows(pump.rows, row % 299, (row++ % 299) + 1), time));
    const spell = await spellOf(pump, reason, () => send(clock()));
    expect(spell.remedy).toContain('clock');
    await told(pump, 'feed.stalled');
    await eventually(async () => {
      await send(Date.now());
      return messagesOf(pump).some(({ type }) => type === 'feed.resumed');
    });
  });
});

describe('a running condition', () => {
  const switchAt = (tag: string, ...changes: [number, number][]) =>
    server.api.post('samples', { samples: changes.map(([row, value]) => ({ tag, time: at(row), value })) });

  async function addRunningPump(condition: string, change: (row: number, values: Float64Array) => void) {
    const { api } = server;
    const pump = await addPump(api, { rows: (prefix) => pumpRows(prefix, 1_000, []) });
    const running = { condition: condition.replace('P', pump.prefix) };
    await api.patch(`models/${pump.model.id}`, { settings: { alpha: 0.001, running } });
    const version = await train(api, pump.model.id);
    await api.post('deployments', { versionId: version.id });
    const rows = pumpRows(pump.prefix, 1_300, []);
    for (let row = 1_000; row < 1_300; row++) change(row, rows.values.subarray(row * 4, row * 4 + 4));
    await postRows(api, sliceRows(rows, 1_000, 1_300));
    await scoredUpTo(api, version, at(1_299));
    const [incident] = await api.all(`incidents?modelId=${pump.model.id}&active=true`);
    return { ...pump, version, incident };
  }

  test.concurrent(
    'on a switch that has gone stale hides no fault, and retraining takes its new limit',
    async () => {
      const { api } = server;
      await switchAt('Switch', [0, 1]);
      const pump = await addRunningPump('[Switch] == 1', (row, values) => {
        if (row >= 1_200) values.set([values[1] - 100, values[2], values[3] + 30], 1);
      });
      expect(pump.incident).toMatchObject({ level: 'alarm', interruption: null });

      const [tag] = await api.all('tags?search=Switch');
      await api.patch(`models/${pump.model.id}/policy`, { retraining: { holdBackMs: 5 * HOUR } });
      const retrain = async () => {
        const { versionId } = await api.result((await api.post(`models/${pump.model.id}/retrain`)).id);
        const [{ source }] = await server.sql('SELECT source FROM versions WHERE id = $1', [versionId]);
        return source.tags.at(-1);
      };
      expect((await retrain()).staleAfterMs).toBeLessThan(HOUR);
      await api.patch(`tags/${tag.id}`, { staleAfterMs: 240 * HOUR });
      expect(await retrain()).toMatchObject({ name: 'Switch', staleAfterMs: 240 * HOUR });
    },
  );

  test.concurrent('on a tag that dies at zero is overruled and told, and hides no fault', async () => {
    const pump = await addRunningPump('[P.current] > 5', (row, values) => {
      if (row >= 1_050) values[2] = 0;
      if (row >= 1_200) values[3] += 30;
    });
    expect(pump.incident.contributions[0]).toMatchObject({ tag: `${pump.prefix}.bearing` });
    expect(await spellOf(pump, 'running-tag-dead')).toMatchObject({ tags: [`${pump.prefix}.current`] });
  });
});

test.concurrent(
  'a sensor-fault verdict mutes its tag, whose alarm then calls nobody and keeps no machine red',
  async () => {
    const { api } = server;
    const pump = await addFedPump(api, [[1_050, Infinity]]);
    const [incident] = await pump.feed(1_100);
    await api.post(`incidents/${incident.id}/close`, { verdict: 'sensor-fault', mute: {} });
    expect(await api.all(`mutes?tag=${pump.bearing}`)).toMatchObject([
      { active: true, until: null, reason: `Sensor fault, incident ${incident.number}` },
    ]);
    await api.post(`incidents/${incident.id}/reopen`);
    await pump.feed(1_200);
    expect(await stateOf(pump)).toMatchObject({ fault: null, tagsMuted: [pump.bearing] });
    const history = await api.all(`incidents/${incident.id}/history`);
    expect(history.filter(({ kind }) => kind === 'interrupted' || kind === 'returned-to-normal')).toEqual([]);
  },
);
