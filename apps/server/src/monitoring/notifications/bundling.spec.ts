import { createRandom } from '@prodrome/numerics';
import { bundle, readyAt } from './bundling.ts';
import { slackBody, teamsBody } from './chat.ts';

const HEADLINES = ['New', 'Worse', 'Back to normal', 'In alarm again'];

test.each([1, 2, 3, 4, 5])(
  "bundles lose nothing, and keep each incident's news in order (seed %i)",
  (seed) => {
    const random = createRandom(seed);
    const held: any[] = Array.from({ length: 60 }, (_, id) => {
      const machine = random.int(6);
      const data = { title: `${HEADLINES[random.int(4)]}: x`, incidentId: machine, assetId: machine };
      return {
        id,
        unitId: 'unit',
        occasion: machine > 0 ? { id: machine % 2 } : undefined,
        message: { data },
      };
    });
    const bundles = bundle(held);
    const byIncident = (list: any[]) =>
      list.toSorted((a, b) => a.message.data.incidentId - b.message.data.incidentId).map(({ id }) => id);
    expect(byIncident(bundles.flat())).toEqual(byIncident(held));
    expect(bundles.length).toBeLessThan(held.length);
    for (const members of bundles)
      expect(new Set(members.map(({ occasion, message }) => occasion?.id + message.data.title)).size).toBe(1);
  },
);

test('news waits for a lull but not for ever, and only a large event that has been told waits longer', () => {
  const patience = { quietMs: 10, longestMs: 60, updateMs: 300 };
  const held = (machines: number, ...times: number[]): any[] =>
    times.map((time) => ({ createdAt: new Date(time), occasion: { machines } }));
  expect(readyAt(held(5, 0, 8), undefined, patience)).toBe(18);
  expect(readyAt(held(5, 0, 58), undefined, patience)).toBe(60);
  expect(readyAt(held(5, 30), 20, patience)).toBe(320);
  expect(readyAt([...held(5, 30), ...held(0, 40)], 20, patience)).toBe(50);
});

test.each(['水', '😀', '"', '&', '\u0001', 'a\n', '{{'])(
  "a flood of %j stays within a chat's limits",
  (unit) => {
    const message: any = { data: { title: unit.repeat(9_000), text: unit.repeat(50_000), url: null } };
    expect(Buffer.byteLength(JSON.stringify(teamsBody(message)))).toBeLessThan(20_000);
    expect((slackBody(message) as any).text.length).toBeLessThan(40_000);
  },
);
