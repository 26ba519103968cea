import { addMachine, close, titles, usePlant } from '../../../test/machine.ts';

const server = usePlant();
const HOT = { bearing: 30 };
const types = (news: any[]) => news.map(({ type }) => type).filter((type) => type !== 'closed');
const shelve = ({ id }: any) =>
  server.api.post(`incidents/${id}/shelve`, { until: new Date(Date.now() + 3_600_000).toISOString() });

describe('a decision covers one problem', () => {
  test.concurrent.each([
    ['no-action', 'auto', 200],
    ['confirmed-fault', 'mset', 200],
    ['sensor-fault', 'aakr', 200],
    ['false-alarm', 'auto', 10],
    ['shelving', 'mset', 10],
  ])('after %s, with %s, a flow that collapses %i rows later is news', async (decision, detector, rows) => {
    const pump = await addMachine(server, { detector });
    const [first] = await pump.run([30], [30, { bearing: 8 }]);
    await (decision === 'shelving' ? shelve(first) : close(server.api, first, decision));
    await pump.run([rows, { bearing: 8 }]);
    expect(await pump.incidents('inbox=true')).toEqual([]);
    const { state, models } = await pump.state();
    expect([state, models[0].fault]).toMatchObject([first.level, { id: first.id, title: first.title }]);

    await pump.run([40, { bearing: 8, flow: -30 }]);
    expect(titles(await pump.incidents('inbox=true'))).toEqual(['flow low']);
    expect((await pump.news()).at(-1).title).toMatch(/^New: .*flow low$/);
  });

  test.concurrent(
    'a lesser tag of a closed incident that gets clearly worse brings it back under its own name',
    async () => {
      const pump = await addMachine(server);
      const [first] = await pump.run([30], [300, { bearing: 30, vibration: 5 }]);
      await close(server.api, first, 'no-action');
      await pump.run([60, { bearing: 33, vibration: 5.5 }]);
      expect(await pump.incidents('inbox=true')).toEqual([]);
      await pump.run([40, { bearing: 30, vibration: 15 }]);
      const inbox = await pump.incidents('inbox=true');
      expect([titles(inbox), inbox[0].id]).toEqual([['vibration high'], first.id]);
    },
  );

  test.concurrent(
    'a repaired fault that returns is a new incident, linked to the old, and a known cause is not',
    async () => {
      const pump = await addMachine(server);
      const [hot, low] = await pump.run([30], [40, HOT], [100], [40, { flow: -10 }], [20]);
      await close(server.api, hot, 'confirmed-fault');
      await close(server.api, low, 'no-action');
      await pump.run([40, HOT], [100], [40, { flow: -10 }]);
      expect(await pump.incidents('inbox=true')).toMatchObject([
        { previousId: hot.id, previousNumber: hot.number },
      ]);
      expect(await server.api.get(`incidents/${low.id}`)).toMatchObject({ episodeCount: 2, endedAt: null });
    },
  );
});

describe('back to normal', () => {
  test.concurrent.each([
    ['stopped', { stopped: true }, 'Stopped while in alarm', false],
    ['sensor-lost', { bearing: NaN }, 'Sensor lost', true],
    ['no-data', { flow: NaN, current: NaN, pressure: NaN, bearing: NaN }, 'No data', true],
  ])(
    'is not told for %s, nor through a new version, until the tag is seen healthy',
    async (cause, lost, headline, isRed) => {
      const pump = await addMachine(server);
      const [{ id }] = await pump.run([30], [60, HOT]);
      await pump.run([200, lost]);
      await server.api.post('deployments', { versionId: await pump.train() });
      expect(await pump.run([200, lost])).toMatchObject([{ id, endedAt: null, interruption: cause }]);
      expect((await pump.state()).state === 'alarm').toBe(isRed);
      expect(await pump.news()).toMatchObject([
        { type: 'opened' },
        { title: expect.stringContaining(headline) },
      ]);

      expect(await pump.run([100, HOT])).toMatchObject([
        { id, endedAt: null, interruption: null, episodeCount: 1 },
      ]);
      await pump.run([80], [200, { stopped: true }]);
      expect(types(await pump.news())).toEqual(['opened', 'interrupted', 'returned-to-normal']);
    },
  );

  test.concurrent('is not told by a version that no longer watches the tag', async () => {
    const pump = await addMachine(server, { detector: 'mset' });
    await pump.run([30], [60, HOT]);
    await server.api.patch(`models/${pump.model.id}`, { settings: { contextTags: [pump.tag('bearing')] } });
    await server.api.post('deployments', { versionId: await pump.train() });
    await pump.run([150]);
    expect(types(await pump.news())).toEqual(['opened']);
  });

  test.concurrent('waits for running time, however long the stop after the alarm', async () => {
    const pump = await addMachine(server);
    await pump.run([30], [40, { bearing: 8 }], [45], [300, { stopped: true }]);
    expect(types(await pump.news())).toEqual(['opened']);
    await pump.run([60]);
    expect(types(await pump.news())).toEqual(['opened', 'returned-to-normal']);
  });

  test.concurrent('a trip is news under a shelving, even when the machine has started again', async () => {
    const pump = await addMachine(server);
    await shelve((await pump.run([30], [60, HOT]))[0]);
    await pump.run([10, HOT], [30, { stopped: true }], [30, HOT]);
    expect(await pump.incidents('inbox=true')).toHaveLength(1);
    expect(types(await pump.news())).toEqual(['opened', 'interrupted']);
  });

  test.concurrent(
    'ten minutes of alarm in each hour of a day are one incident and two messages',
    async () => {
      const pump = await addMachine(server, { detector: 'mset' });
      for (let hour = 0; hour < 24; hour++) await pump.run([10, HOT], [50]);
      expect(await pump.run([120])).toMatchObject([{ episodeCount: 24 }]);
      expect(types(await pump.news())).toEqual(['opened', 'returned-to-normal']);
      await pump.run([10, HOT]);
      expect((await pump.news()).at(-1).title).toMatch(/^In alarm again/);
    },
  );
});

test.concurrent(
  'an engineering limit opens an incident outside the trained range, unless that is turned off',
  async () => {
    const limited = (onEngineeringLimits?: boolean) =>
      addMachine(server, {
        detector: 'mset',
        settings: (prefix) => ({
          engineeringLimits: [{ tag: `${prefix}.bearing`, high: 60 }],
          incidents: { onEngineeringLimits },
        }),
      });
    const [on, off] = await Promise.all([limited(), limited(false)]);
    const overloaded = (row: number) => ({
      load: 110 - 50 - 20 * Math.sin((830 + row) / 15) + Math.sin(row),
    });
    expect(await on.run([30], [60, overloaded])).toMatchObject([
      { kind: 'fault', level: 'alarm', tagsPastLimit: [on.tag('bearing')] },
    ]);
    expect(await off.run([30], [60, overloaded])).toEqual([]);

    const [outside] = await off.run([200, (row) => overloaded(60 + row)]);
    expect(outside).toMatchObject({ kind: 'outside-range', summary: expect.stringContaining('new normal') });
    expect(await off.news()).toMatchObject([
      { title: expect.stringContaining('load above the trained range') },
    ]);
    const { settings } = await server.api.patch(`models/${off.model.id}`, { settings: { alpha: 0.01 } });
    expect(settings.incidents).toEqual({ onEngineeringLimits: false });
  },
);
