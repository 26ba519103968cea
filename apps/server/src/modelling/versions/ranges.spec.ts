import fc from 'fast-check';
import { rangesWithout } from './ranges.ts';

const pair = fc.tuple(fc.nat(40), fc.nat(10)).map(([from, length]) => [from, from + length]);
const stored = ([from, to]: number[]) => ({
  from: new Date(from).toISOString(),
  to: new Date(to).toISOString(),
});
const holds = (pairs: number[][], time: number) =>
  pairs.filter(([from, to]) => time >= from && time <= to).length;

test('each moment in some range and no exclusion is kept exactly once', () => {
  fc.assert(
    fc.property(fc.array(pair), fc.array(pair), (ranges, exclusions) => {
      const kept = rangesWithout(ranges.map(stored), exclusions.map(stored)).map(({ from, to }) => [
        +from,
        +to,
      ]);
      for (let time = 0; time <= 50; time++)
        expect(holds(kept, time)).toBe(Number(holds(ranges, time) > 0 && !holds(exclusions, time)));
    }),
    { seed: 1, numRuns: 100 },
  );
});
