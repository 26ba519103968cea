import { loadDetectors } from '@prodrome/detectors';
import { decodeModel, findIncidents, scoreRows } from '@prodrome/engine';
import { createRandom } from '@prodrome/numerics';
import { HOUR_MS, sliceRows } from '@prodrome/sdk';
import { addMachine, usePlant } from '../../../test/machine.ts';
import { postRows } from '../../../test/plant.ts';
import { PlantYear } from '../../../test/plant-year.ts';

const server = usePlant();

// PRODROME_TEST_YEARS=30 plays more of them.
const seeds = Array.from({ length: Number(process.env.PRODROME_TEST_YEARS ?? 2) }, (_, seed) => seed);
const detectorOf = (seed: number) => ['auto', 'mset', 'aakr'][seed % 3];

test.concurrent.each(seeds)(
  'year %i: every clear fault is in the inbox or decided on, and none is called normal',
  async (seed) => {
    const year = new PlantYear(
      server.api,
      await addMachine(server, { detector: detectorOf(seed), seed, intervalMs: 2 * HOUR_MS }),
      seed,
    );
    while (!year.isOver) {
      await year.step();
      expect({ story: year.story, broken: await year.brokenRules() }).toEqual({
        story: year.story,
        broken: [],
      });
    }
    expect(year.faultsChecked).toBeGreaterThan(5);
  },
);

test.concurrent.each(seeds)(
  "history %i: rows that come in any order give the engine's own incidents",
  async (seed) => {
    const random = createRandom(seed);
    const pump = await addMachine(server, {
      detector: detectorOf(seed),
      seed,
      settings: () => ({ incidents: { repeatMs: 4 * HOUR_MS } }),
    });
    const first = pump.all().count;
    const conditions = [
      {},
      {},
      { bearing: 15 },
      { flow: -20 },
      { bearing: 15, vibration: 6 },
      { stopped: true },
      { bearing: NaN },
    ];
    const parts = Array.from({ length: 16 }, () =>
      pump.play(20 + random.int(150), conditions[random.int(conditions.length)]),
    );
    const shuffled = parts
      .map((part, index) => ({ part, order: index + random.int(8) }))
      .sort((a, b) => a.order - b.order);
    let newest = 0;
    for (const { part } of shuffled) {
      await postRows(server.api, part);
      await pump.scored((newest = Math.max(newest, part.times.at(-1)!)));
    }

    const model = decodeModel(
      (await server.sql('SELECT file FROM versions WHERE id = $1', [pump.versionId]))[0].file,
    );
    const rows = sliceRows(pump.all(), first, pump.all().count);
    const { tagAlarms } = scoreRows((await loadDetectors([])).get(model.detector.id), model, rows);
    const iso = (time: number | null) => time && new Date(time).toISOString();
    const expected = findIncidents(model, tagAlarms).incidents.map(
      ({ start, end, alarmCount, level, contributions }) => ({
        ...{ startedAt: iso(start), endedAt: iso(end), episodeCount: alarmCount, level },
        contributions: contributions.map(({ tag, direction, share }) => ({
          tag,
          direction,
          share: expect.closeTo(share),
        })),
      }),
    );
    expect(expected.length).toBeGreaterThan(1);
    expect(await pump.incidents()).toMatchObject(expected);
  },
);
