import { DAY_MS } from '@prodrome/sdk';
import type { Zone } from '@prodrome/time';

/** The latest time, up to now, at which the zone's clocks showed the time of day. */
export function lastOccurrence(timeOfDay: string, zone: Zone, now: number): number {
  const today = Date.parse(`${zone.format(now).slice(0, 10)}T${timeOfDay}Z`);
  return zone.fromWall(zone.fromWall(today) <= now ? today : today - DAY_MS);
}
