export const DAY_MS = 86_400_000;
const formats = new Map<string, Intl.DateTimeFormat>();

function formatIn(timeZone: string): Intl.DateTimeFormat {
  let format = formats.get(timeZone);
  if (!format) {
    const n = 'numeric';
    const fields = { year: n, month: n, day: n, hour: n, minute: n, second: n } as const;
    format = new Intl.DateTimeFormat('en-US', { timeZone, hourCycle: 'h23', ...fields });
    formats.set(timeZone, format);
  }
  return format;
}

function offsetAt(time: number, zone: string): number {
  const parts = formatIn(zone).formatToParts(time);
  const part = (name: string): number => Number(parts.find(({ type }) => type === name)?.value);
  const wall = Date.UTC(
    part('year'),
    part('month') - 1,
    part('day'),
    part('hour'),
    part('minute'),
    part('second'),
  );
  return wall - Math.floor(time / 1000) * 1000;
}

/** What a clock in the zone reads at a time, as `YYYY-MM-DDTHH:mm:ss`. */
export const toWallClock = (time: number, zone: string): string =>
  new Date(time + offsetAt(time, zone)).toISOString().slice(0, 19);

/**
 * The time at which a clock in the zone gives this reading, or NaN for text that is no reading.
 * The repeated hour in autumn means its first pass; the missing hour in spring moves forward.
 */
export function fromWallClock(reading: string, zone: string): number {
  const wall = /^\d{4}-\d\d-\d\dT/.test(reading) ? Date.parse(`${reading}Z`) : NaN;
  if (Number.isNaN(wall)) return NaN;
  const candidates = [wall - DAY_MS, wall + DAY_MS].map((near) => wall - offsetAt(near, zone));
  return candidates.find((time) => time + offsetAt(time, zone) === wall) ?? candidates[0];
}
