import fc from 'fast-check';
import { withoutRepeats } from './sample-list.ts';

it('keeps just the last sample of each tag and time', () => {
  const place = fc.record({ tag: fc.constantFrom('a', 'b', 'c'), time: fc.nat(6) });
  fc.assert(
    fc.property(fc.array(place), fc.boolean(), (places, isInOrder) => {
      if (isInOrder) places.sort((a, b) => a.time - b.time);
      const items = places.map((each, value) => ({ ...each, value }));
      const last = items.filter(
        (item) => item === items.findLast(({ tag, time }) => tag === item.tag && time === item.time),
      );
      expect(withoutRepeats(items).toSorted((a, b) => a.value - b.value)).toEqual(last);
    }),
    { seed: 1 },
  );
});
