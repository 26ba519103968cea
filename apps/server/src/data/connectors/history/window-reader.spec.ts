import fc from 'fast-check';
import { Zone } from '@prodrome/time';
import { wallTimes } from '../sql/time-column.ts';
import { type Historian, MAX_WINDOW_SAMPLES } from './historian.ts';
import { WindowReader } from './window-reader.ts';

const HOUR = 3_600_000;

/** It includes the end, as some servers do. */
const historianOf = (times: Record<string, number[]>): Pick<Historian, 'read'> => ({
  async *read(nodeIds, { from, to }) {
    for (const nodeId of nodeIds)
      yield {
        nodeId,
        samples: times[nodeId]
          .filter((time) => time >= from && time <= to)
          .map((time) => ({ time, value: 1 })),
      };
  },
});

async function windowsOf(times: Record<string, number[]>, froms: number[], to: number) {
  const wanted = Object.keys(times).map((tag, at) => ({ tag, nodeId: tag, from: froms[at] }));
  const windows = [];
  for await (const window of new WindowReader(historianOf(times)).windows(wanted, to)) windows.push(window);
  return windows;
}

it("gives each sample after its tag's cursor once, and no tag runs ahead of another", async () => {
  const hours = fc.integer({ min: 0, max: 3_000 }).map((hour) => hour * HOUR);
  const tag = fc.record({ from: hours, times: fc.uniqueArray(hours) });
  await fc.assert(
    fc.asyncProperty(fc.array(tag, { minLength: 1, maxLength: 4 }), hours, async (tags, to) => {
      const windows = await windowsOf(
        Object.fromEntries(tags.map(({ times }, at) => [at, times])),
        tags.map(({ from }) => from),
        to,
      );
      windows.forEach(({ samples, until }, at) => {
        const expected = tags.flatMap(({ from, times }, index) =>
          times
            .filter((time) => time >= Math.max(from, windows[at - 1]?.until ?? 0) && time < until)
            .map((time) => `${index} ${time}`),
        );
        expect(samples.map(({ tag: name, time }) => `${name} ${time}`).sort()).toEqual(expected.sort());
      });
      expect(windows.at(-1)?.until).toBe(tags.some(({ from }) => from < to) ? to : undefined);
    }),
    { seed: 1 },
  );
});

it('shortens its windows where the history turns dense', async () => {
  const dense = Array.from({ length: 1.5 * MAX_WINDOW_SAMPLES }, (_, at) => 2_000 * HOUR + 100 * at);
  const counts = (await windowsOf({ a: dense }, [0], 3_000 * HOUR)).map(({ samples }) => samples.length);
  expect(counts.reduce((sum, count) => sum + count)).toBe(dense.length);
  expect(Math.max(...counts)).toBeLessThanOrEqual(MAX_WINDOW_SAMPLES);
});

it("finds every row of a zone's clock times, wherever a window cuts a change of the clocks", () => {
  const changes = [
    ['Europe/Berlin', '2024-03-31T01:00:00Z'],
    ['America/Chicago', '2024-11-03T07:00:00Z'],
    ['Australia/Lord_Howe', '2024-04-06T15:00:00Z'],
  ];
  const offset = fc.integer({ min: -300, max: 300 }).map((minutes) => minutes * 60_000);
  fc.assert(
    fc.property(fc.constantFrom(...changes), offset, offset, ([name, change], a, b) => {
      const zone = Zone.of(name);
      const [from, to] = [Math.min(a, b), Math.max(a, b)].map((ms) => Date.parse(change) + ms);
      const times = Array.from({ length: 61 }, (_, at) => Date.parse(change) + (at - 30) * 600_000);
      const cells = times.map((time) => `${zone.format(time).replace('T', ' ')}.000`);
      const found = wallTimes(zone)({ from, to }).flatMap((stretch) =>
        cells
          .filter((cell) => cell >= stretch.from && cell < stretch.to)
          .map((cell) => stretch.timeOf(cell, '')),
      );
      const within = (time: number) => time >= from && time < to;
      expect(found.filter(within)).toEqual(times.filter(within));
    }),
    { seed: 1 },
  );
});
