import { Zone } from '@prodrome/time';
import { lastOccurrence } from './last-occurrence.ts';

test.each([
  ['06:00', '2025-07-01T03:59:00Z', '2025-06-30T04:00:00.000Z'],
  ['06:00', '2025-07-01T04:00:00Z', '2025-07-01T04:00:00.000Z'],
  ['00:30', '2025-06-30T22:45:00Z', '2025-06-30T22:30:00.000Z'],
  // The hour that spring leaves out, and the one that autumn repeats.
  ['02:30', '2025-03-30T05:00:00Z', '2025-03-30T01:30:00.000Z'],
  ['02:30', '2025-10-26T01:45:00Z', '2025-10-26T00:30:00.000Z'],
])('in Berlin, the last %s before %s was %s', (timeOfDay, now, expected) => {
  expect(new Date(lastOccurrence(timeOfDay, Zone.of('Europe/Berlin'), Date.parse(now))).toISOString()).toBe(
    expected,
  );
});
