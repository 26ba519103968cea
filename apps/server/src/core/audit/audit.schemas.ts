import { z } from 'zod';
import { pageOf, pageQuery, sortFields } from '../../platform/database/paging.ts';
import { timeInput, timeOutput } from '../../platform/http/schemas.ts';

export const auditEntrySchema = z
  .object({
    id: z.int().describe('Its place in the log, counted from 1 with no gaps.'),
    at: timeOutput.describe('When the change was made.'),
    actor: z.string().describe('The name of the person, token or system that made it.'),
    action: z.string().describe('The kind of record and what was done to it, such as `version.approve`.'),
    subjectId: z.string().describe('The id of the record that was changed.'),
    assetId: z
      .uuid()
      .nullable()
      .describe('The asset that the record belongs to. Null if it belongs to none.'),
    before: z.unknown().describe('The fields as they were. Null if none were noted, as for a new record.'),
    after: z.unknown().describe('The fields as they became. Null if none were noted, as for a removal.'),
    reason: z
      .string()
      .nullable()
      .describe('The ground that the actor gave. Null or empty if none was given.'),
    hash: z
      .string()
      .describe(
        'A SHA-256 that covers this entry and all before it. Note it elsewhere to prove later that they are unchanged.',
      ),
  })
  .meta({ id: 'AuditEntry' });
export const auditPage = pageOf(auditEntrySchema);

const filters = z.object({
  actor: z.string().optional().describe('Only entries by the actor with exactly this name.'),
  action: z.string().optional().describe('Such as "version.approve", or "version" for all of that kind.'),
  subjectId: z.string().optional().describe('Only entries about the record with this id.'),
  assetId: z.uuid().optional().describe('Entries on this asset or below it.'),
  search: z.string().max(200).optional().describe('Text in the reason, or in what was changed.'),
  from: timeInput.optional().describe('Only entries at or after this time.'),
  to: timeInput.optional().describe('Only entries at or before this time.'),
});
export type AuditFilters = z.output<typeof filters>;

export const auditQuery = pageQuery.extend({
  ...filters.shape,
  ...sortFields(['at', 'actor', 'action', 'asset']),
});
export type AuditQuery = z.output<typeof auditQuery>;

export const auditExportQuery = filters.extend({
  format: z
    .enum(['csv', 'jsonl'])
    .default('csv')
    .describe('CSV for a spreadsheet, or one JSON object a line.'),
});
export type AuditExportQuery = z.output<typeof auditExportQuery>;

export const verifyQuery = z.object({
  hash: z
    .string()
    .regex(/^[0-9a-f]{64}$/, 'must be the 64 hexadecimal digits of a hash')
    .optional()
    .describe('A hash noted earlier, outside Prodrome. The log must still hold it.'),
});
export type VerifyQuery = z.output<typeof verifyQuery>;

export const verificationSchema = z
  .object({
    ok: z.boolean().describe('True if no entry has been changed, removed or put in.'),
    entries: z.int().describe('How many entries, from the first, are sound.'),
    hash: z
      .string()
      .describe('The hash of the last sound entry. Note it outside Prodrome for a later check.'),
    problem: z.string().nullable().describe('What is wrong with the log. Null if it is sound.'),
    entryId: z
      .int()
      .nullable()
      .describe('The entry at which the problem lies. Null if there is none, or it lies in no one entry.'),
  })
  .meta({ id: 'AuditVerification' });
export type Verification = z.output<typeof verificationSchema>;
