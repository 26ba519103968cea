import { z } from 'zod';
import { withinCalendar } from '../database/calendar.ts';

const TIME_HELP = 'must be an ISO 8601 time with a zone, such as 2025-03-01T08:00:00Z';

export const isoTime = z.iso.datetime({ offset: true, error: TIME_HELP });

/** A time in a request. */
export const timeInput = isoTime.transform((text) => new Date(withinCalendar(Date.parse(text))));

/** A time in a response. JSON columns give text and time columns give dates. */
export const timeOutput = z.coerce.date();

export const nameInput = z.string().trim().min(1).max(200);
export const noteInput = z.string().max(5_000);

export const flagInput = z.union([
  z.boolean(),
  z.enum(['true', 'false']).transform((text) => text === 'true'),
]);

export const timeRangeInput = z
  .strictObject({
    from: timeInput.describe('The start, which is included.'),
    to: timeInput.describe('The end, which is included.'),
  })
  .refine(({ from, to }) => from <= to, 'must not end before it begins');

export const timeRangeOutput = z
  .object({
    from: timeOutput.describe('The start, which is included.'),
    to: timeOutput.describe('The end, which is included.'),
  })
  .meta({ id: 'TimeRange' });

/** Both ends are included. */
export interface TimeRange {
  readonly from: Date;
  readonly to: Date;
}

export const jsonObject = z.record(z.string(), z.unknown());
