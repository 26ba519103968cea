import { z } from 'zod';
import { pageOf, pageQuery } from '../../platform/database/paging.ts';
import { timeInput, timeOutput } from '../../platform/http/schemas.ts';

export const auditEntrySchema = z
  .object({
    id: z.int(),
    at: timeOutput,
    actor: z.string(),
    action: z.string(),
    subjectId: z.string(),
    assetId: z.uuid().nullable(),
    before: z.unknown(),
    after: z.unknown(),
    reason: z.string().nullable(),
    hash: z.string().describe('Covers this entry and all before it.'),
  })
  .meta({ id: 'AuditEntry' });
export const auditPage = pageOf(auditEntrySchema);

const filters = z.object({
  actor: z.string().optional(),
  action: z.string().optional().describe('Such as "version.approve", or "version" for all of that kind.'),
  subjectId: z.string().optional(),
  assetId: z.uuid().optional().describe('Entries on this asset or below it.'),
  search: z.string().max(200).optional().describe('Text in the reason, or in what was changed.'),
  from: timeInput.optional(),
  to: timeInput.optional(),
});
export type AuditFilters = z.output<typeof filters>;

export const auditQuery = pageQuery.extend(filters.shape);
export type AuditQuery = z.output<typeof auditQuery>;

export const auditExportQuery = filters.extend({ format: z.enum(['csv', 'jsonl']).default('csv') });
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
    ok: z.boolean(),
    entries: z.int().describe('How many entries, from the first, are sound.'),
    hash: z.string().describe('That of the last sound entry.'),
    problem: z.string().nullable(),
    entryId: z.int().nullable().describe('Where the problem lies.'),
  })
  .meta({ id: 'AuditVerification' });
export type Verification = z.output<typeof verificationSchema>;
