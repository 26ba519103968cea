import { DAY_MS } from '@prodrome/sdk';
import { z } from 'zod';
import { pageOf, pageQuery } from '../../platform/database/paging.ts';
import { noteInput, timeInput, timeOutput, timeRangeOutput } from '../../platform/http/schemas.ts';
import { NEW_NORMAL_STATUSES } from './new-normal.entity.ts';

export const overhaulInput = z.strictObject({
  modelId: z.uuid(),
  from: timeInput.describe('When the overhaul ended. All running since then counts as healthy.'),
  collectMs: z
    .number()
    .min(0)
    .max(30 * DAY_MS)
    .default(DAY_MS)
    .describe('The least running time to collect.'),
  reason: noteInput.default('').describe('What was done.'),
});
export type OverhaulInput = z.output<typeof overhaulInput>;

const proofSchema = z
  .object({
    method: z.enum(['levels', 'retraining']),
    levels: z.array(z.object({ tag: z.string(), shift: z.number().describe("In the tag's unit.") })),
    tested: timeRangeOutput.describe('Running that the candidate has not learned from.'),
    before: z.number().describe('The share of it in alarm under the live version.'),
    after: z.number().describe('The same under the candidate.'),
  })
  .meta({ id: 'NewNormalProof' });

export const newNormalSchema = z
  .object({
    id: z.uuid(),
    modelId: z.uuid(),
    assetId: z.uuid(),
    incidentId: z
      .uuid()
      .nullable()
      .describe('The incident that was closed as a new normal. Null for an overhaul.'),
    from: timeOutput,
    collectMs: z.number(),
    reason: z.string(),
    status: z.enum(NEW_NORMAL_STATUSES),
    runningMs: z.number().describe('Running time collected, at the last try.'),
    finding: z.string().describe('Where it stands, in words.'),
    proof: proofSchema.nullable().describe('Of the candidate, or of the best try that did not help.'),
    versionId: z.uuid().nullable().describe('The candidate, which goes through review like any version.'),
    createdBy: z.string(),
    createdAt: timeOutput,
  })
  .meta({ id: 'NewNormal' });
export const newNormalPage = pageOf(newNormalSchema);

export const newNormalsQuery = pageQuery.extend({
  modelId: z.uuid().optional(),
  incidentId: z.uuid().optional(),
  versionId: z.uuid().optional(),
  status: z.enum(NEW_NORMAL_STATUSES).optional(),
});
export type NewNormalsQuery = z.output<typeof newNormalsQuery>;
