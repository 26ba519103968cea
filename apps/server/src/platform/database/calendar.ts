const FIRST = Date.parse('0001-01-01T00:00:00.000Z');
const LAST = Date.parse('9999-12-31T23:59:59.999Z');

/** Outside the years 1 to 9999, a time's ISO text neither sorts nor is read by PostgreSQL. */
export const withinCalendar = (time: number): number => Math.min(LAST, Math.max(FIRST, time));
