import { z } from 'zod';
import { pageOf, pageQuery } from '../../platform/database/paging.ts';
import { seenRevision } from '../../platform/database/revision.ts';
import { nameInput, timeInput, timeOutput } from '../../platform/http/schemas.ts';

export const windowSchema = z
  .object({
    id: z.uuid(),
    assetId: z.uuid().describe('It covers this asset and all below it.'),
    from: timeOutput,
    to: timeOutput,
    reason: z.string(),
    revision: z.int(),
    createdBy: z.string(),
    createdAt: timeOutput,
  })
  .meta({ id: 'MaintenanceWindow' });
export const windowPage = pageOf(windowSchema);

export const windowInput = z.strictObject({
  assetId: z.uuid(),
  from: timeInput,
  to: timeInput,
  reason: nameInput,
});
export type WindowInput = z.output<typeof windowInput>;

export const windowChanges = windowInput.omit({ assetId: true }).partial().extend({ revision: seenRevision });
export type WindowChanges = z.output<typeof windowChanges>;

export const windowsQuery = pageQuery.extend({
  assetId: z.uuid().optional().describe('Windows on this asset, above it or below it.'),
  from: timeInput.optional().describe('Windows that end at or after this time.'),
  to: timeInput.optional().describe('Windows that begin at or before this time.'),
});
export type WindowsQuery = z.output<typeof windowsQuery>;
