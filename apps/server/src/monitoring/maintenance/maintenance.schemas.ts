import { z } from 'zod';
import { pageOf, pageQuery, sortFields } from '../../platform/database/paging.ts';
import { seenRevision } from '../../platform/database/revision.ts';
import { nameInput, timeInput, timeOutput } from '../../platform/http/schemas.ts';

export const windowSchema = z
  .object({
    id: z.uuid().describe('Names this window in `maintenance-windows/{id}`.'),
    assetId: z.uuid().describe('It covers this asset and all below it.'),
    from: timeOutput.describe('When the work begins. No incident opens from then until `to`.'),
    to: timeOutput.describe('When the work ends. This time is included.'),
    reason: z.string().describe('What the work is.'),
    revision: z
      .int()
      .describe("Rises with each change. Send it with a change, so as not to overwrite another's."),
    createdBy: z.string().describe('Who planned it.'),
    createdAt: timeOutput.describe('When it was entered.'),
  })
  .meta({ id: 'MaintenanceWindow' });
export const windowPage = pageOf(windowSchema);

export const windowInput = z.strictObject({
  assetId: z.uuid().describe('The window covers this asset and all below it.'),
  from: timeInput.describe('When the work begins. No incident opens from then until `to`.'),
  to: timeInput.describe('When the work ends. This time is included.'),
  reason: nameInput.describe('What the work is, such as "Bearing change".'),
});
export type WindowInput = z.output<typeof windowInput>;

export const windowChanges = windowInput.omit({ assetId: true }).partial().extend({ revision: seenRevision });
export type WindowChanges = z.output<typeof windowChanges>;

export const windowsQuery = pageQuery.extend({
  ...sortFields(['reason', 'from']),
  search: z.string().max(200).optional().describe("Part of a reason, an asset's name or who planned it."),
  assetId: z.uuid().optional().describe('Windows on this asset, above it or below it.'),
  from: timeInput.optional().describe('Windows that end at or after this time.'),
  to: timeInput.optional().describe('Windows that begin at or before this time.'),
});
export type WindowsQuery = z.output<typeof windowsQuery>;
