import fc from 'fast-check';
import { Temporal } from 'temporal-polyfill';
import { Zone } from './index.ts';

const HOUR = 3_600_000;
const wallOf = (text: string) => Date.parse(`${text}Z`);
const zoned = (time: number, zone: string) =>
  Temporal.Instant.fromEpochMilliseconds(time).toZonedDateTimeISO(zone);

test.each([
  ['Asia/Kathmandu', '2024-07-01T00:00', '2024-06-30T18:15', 1],
  ['Europe/Berlin', '2024-10-27T02:30', '2024-10-27T00:30', 2],
  ['Europe/Berlin', '2024-03-31T02:30', '2024-03-31T01:30', 0],
  ['America/Chicago', '2024-03-10T02:30', '2024-03-10T08:30', 0],
  ['Pacific/Apia', '2011-12-30T12:00', '2011-12-30T22:00', 0],
  ['Africa/Casablanca', '2024-03-25T12:00', '2024-03-25T12:00', 1],
])('in %s, %s is %s in UTC, and came %i times', (name, wall, utc, count) => {
  expect(Zone.of(name).fromWall(wallOf(wall))).toBe(wallOf(utc));
  expect(Zone.of(name).timesAt(wallOf(wall))).toHaveLength(count);
});

test.each(['UTC+2', 'utc+02:00', 'GMT +2', '+2', '+0200', '+02:00', 'Etc/GMT-2'])(
  '%s is two hours east',
  (name) => expect(Zone.named(name)?.format(0)).toBe('1970-01-01T02:00:00'),
);

test.each(['', 'Nowhere', 'BST', 'UTC+15', '+02:60', '2024-01-01T00:00Z'])('"%s" names no zone', (name) =>
  expect(Zone.named(name)).toBeUndefined(),
);

test('an abbreviation that a site holds keeps its meaning', () => {
  expect(Zone.of('PST').offsetAt(wallOf('2024-07-01T00:00'))).toBe(-7 * HOUR);
});

test('agrees with Temporal and Intl in any zone, at and around its transitions', () => {
  const names = fc.constantFrom(...Intl.supportedValuesOf('timeZone'), '+05:45', '-03:30');
  const nudges = fc.oneof(
    fc.constantFrom(-HOUR, -1, 0, 1, HOUR - 1, HOUR),
    fc.integer({ min: -180, max: 180 }).map((minutes) => minutes * 60_000),
    fc.integer({ min: -2400, max: 2400 }).map((hours) => hours * HOUR),
  );
  const days = fc.noBias(fc.integer({ min: 0, max: 24_000 }));
  fc.assert(
    fc.property(fc.noBias(names), days, nudges, (name, day, nudge) => {
      const start = zoned(day * 24 * HOUR, name);
      const near = start.getTimeZoneTransition('next') ?? start;
      const [zone, time] = [Zone.of(name), near.epochMilliseconds + nudge];
      expect(zone.offsetAt(time)).toBe(zoned(time, name).offsetNanoseconds / 1e6);
      expect(zone.format(time)).toBe(
        new Date(time).toLocaleString('sv', { timeZone: name }).replace(' ', 'T'),
      );

      const wall = time + near.offsetNanoseconds / 1e6;
      const plain = zoned(wall, 'UTC').toPlainDateTime();
      const passes = (['earlier', 'later'] as const)
        .map((disambiguation) => plain.toZonedDateTime(name, { disambiguation }))
        .filter((pass) => pass.toPlainDateTime().equals(plain));
      expect(zone.timesAt(wall)).toEqual([...new Set(passes.map((pass) => pass.epochMilliseconds))]);
      expect(zone.fromWall(wall)).toBe(plain.toZonedDateTime(name).epochMilliseconds);
    }),
    { seed: 1, numRuns: 500 },
  );
});
