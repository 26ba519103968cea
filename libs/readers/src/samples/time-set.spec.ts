import fc from 'fast-check';
import { TimeSet } from './time-set.ts';

test('counts distinct times across blocks, in any order', () => {
  const set = new TimeSet();
  const jittered = (index: number): number => index * 1000 + ((index * index) % 7);
  for (let index = 0; index < 400_000; index++) set.add(jittered(index));
  for (let index = 450_000; index >= 200_000; index--) set.add(jittered(index));
  for (let index = 0; index < 1000; index++) set.add(-5e11 + index * 60_000);
  expect([set.count(), set.first, set.last]).toEqual([451_001, -5e11, jittered(450_000)]);
});

test('counts as a Set does, whatever the runs', () => {
  const run = fc.array(fc.integer({ min: -30, max: 30 }), { minLength: 1 });
  fc.assert(
    fc.property(fc.array(fc.tuple(run, fc.boolean()), { minLength: 1 }), (runs) => {
      const times = runs.flatMap(([own, rises]) => (rises ? own.toSorted((a, b) => a - b) : own));
      const set = new TimeSet();
      for (const time of times) set.add(time);
      expect(set.count()).toBe(new Set(times).size);
    }),
    { seed: 1 },
  );
});
