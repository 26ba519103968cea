import fc from 'fast-check';
import { fromWallClock, toWallClock } from './zoned-time.ts';

describe('wall clock times', () => {
  it.each([
    ['Europe/Berlin', '2024-07-01T12:00:00', '2024-07-01T10:00:00Z'],
    ['Asia/Kathmandu', '2024-07-01T00:00', '2024-06-30T18:15:00Z'],
    ['Europe/Berlin', '2024-10-27T02:30:00', '2024-10-27T00:30:00Z'],
    ['Europe/Berlin', '2024-03-31T02:30:00', '2024-03-31T01:30:00Z'],
  ])('reads %s %s', (zone, reading, utc) => {
    expect(fromWallClock(reading, zone)).toBe(Date.parse(utc));
  });

  it('refuses text that is no reading', () => {
    expect(fromWallClock('', 'UTC')).toBeNaN();
  });

  it('gives back the reading that it was given', () => {
    const zones = fc.constantFrom('UTC', 'America/St_Johns', 'Australia/Lord_Howe', 'Asia/Shanghai');
    fc.assert(
      fc.property(fc.integer({ min: 0, max: 2e12 }), zones, (time, zone) => {
        const reading = toWallClock(time, zone);
        expect(toWallClock(fromWallClock(reading, zone), zone)).toBe(reading);
      }),
      { seed: 1 },
    );
  });
});
