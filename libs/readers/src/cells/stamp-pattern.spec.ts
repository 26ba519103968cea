import fc from 'fast-check';
import { StampPattern } from './stamp-pattern.ts';
import { parseStamp } from './stamps.ts';

function readLike(earlier: string, text: string) {
  const bytes = Uint8Array.from(Buffer.from(text));
  const cells = {
    view: new DataView(bytes.buffer),
    starts: Int32Array.of(0),
    ends: Int32Array.of(bytes.length),
  };
  return StampPattern.of(earlier, parseStamp(earlier)).read(cells, 0);
}

const EARLIER = [
  '2024-03-12 09:15:00',
  '2024-03-12T09:15:00.250Z',
  '12.3.24 19:15',
  '03/12/2024 23:59:59.1234567',
  '12-Mar-2024 00:00:00.5+05:30',
];

test.each(EARLIER)('reads what differs from %s as its text is read, or not at all', (earlier) => {
  const change = fc.tuple(fc.nat(earlier.length), fc.constantFrom(...'01234567890123456789:/ .Zé', ''));
  let read = 0;
  fc.assert(
    fc.property(fc.array(change, { maxLength: 3 }), (changes) => {
      const text = changes.reduce((all, [at, sign]) => all.slice(0, at) + sign + all.slice(at + 1), earlier);
      const stamp = readLike(earlier, text);
      if (stamp && text !== earlier) read++;
      expect(stamp).toEqual(stamp && parseStamp(text.trim()));
    }),
    { seed: 1, numRuns: 2_000 },
  );
  expect(read).toBeGreaterThan(50);
});
