import { TimeSet } from './time-set.ts';

test('counts distinct times across blocks, in any order', () => {
  const set = new TimeSet();
  const jittered = (index: number): number => index * 1000 + ((index * index) % 7);
  for (let index = 0; index < 400_000; index++) set.add(jittered(index));
  for (let index = 450_000; index >= 200_000; index--) set.add(jittered(index));
  for (let index = 0; index < 1000; index++) set.add(-5e11 + index * 60_000);
  expect([set.count(), set.first, set.last]).toEqual([451_001, -5e11, jittered(450_000)]);
});
