import { DAY_MS } from '@prodrome/sdk';
import { z } from 'zod';
import { pageOf, pageQuery } from '../../platform/database/paging.ts';
import { noteInput, timeInput, timeOutput, timeRangeOutput } from '../../platform/http/schemas.ts';
import { NEW_NORMAL_STATUSES } from './new-normal.entity.ts';

export const overhaulInput = z.strictObject({
  modelId: z.uuid().describe('The model that is to learn how its machine runs now.'),
  from: timeInput.describe('When the overhaul ended. All running since then counts as healthy.'),
  collectMs: z
    .number()
    .min(0)
    .max(30 * DAY_MS)
    .default(DAY_MS)
    .describe('The least running time to collect, in milliseconds.'),
  reason: noteInput.default('').describe('What was done to the machine.'),
});
export type OverhaulInput = z.output<typeof overhaulInput>;

const proofSchema = z
  .object({
    method: z
      .enum(['levels', 'retraining'])
      .describe(
        '`levels` moves the healthy level of a few tags and keeps the rest; `retraining` trains anew.',
      ),
    levels: z
      .array(
        z.object({
          tag: z.string().describe('The name of a tag that sits at a new level.'),
          shift: z.number().describe("How far it moved, in the tag's unit; negative for a fall."),
        }),
      )
      .describe('The tags whose healthy level was moved.'),
    tested: timeRangeOutput.describe('Running that the candidate has not learned from.'),
    before: z
      .number()
      .describe('The share of the tested running, from 0 to 1, that is in alarm under the live version.'),
    after: z.number().describe('The share of it that is in alarm under the candidate.'),
  })
  .meta({ id: 'NewNormalProof' });

export const newNormalSchema = z
  .object({
    id: z.uuid().describe('Names this record in `new-normals/{id}`.'),
    modelId: z.uuid().describe('The model that is being taught.'),
    assetId: z.uuid().describe('The machine that it watches.'),
    incidentId: z
      .uuid()
      .nullable()
      .describe('The incident that was closed as a new normal. Null for an overhaul.'),
    from: timeOutput.describe("The time from which the machine's running counts as healthy."),
    collectMs: z.number().describe('The least running time to collect, in milliseconds.'),
    reason: z.string().describe('What was done to the machine, or why it counts as healthy.'),
    status: z
      .enum(NEW_NORMAL_STATUSES)
      .describe(
        '`collecting` waits for more running, `proposed` has made a candidate, `no-help` found none that does better, and `withdrawn` was called off.',
      ),
    runningMs: z.number().describe('The running time collected at the last try, in milliseconds.'),
    finding: z.string().describe('Where it stands, in words.'),
    proof: proofSchema
      .nullable()
      .describe('How the candidate, or the best try that did not help, fared. Null until one was tested.'),
    versionId: z
      .uuid()
      .nullable()
      .describe('The candidate, which goes through review like any version. Null until there is one.'),
    createdBy: z.string().describe('Who reported the overhaul, or gave the verdict.'),
    createdAt: timeOutput.describe('When they did so.'),
  })
  .meta({ id: 'NewNormal' });
export const newNormalPage = pageOf(newNormalSchema);

export const newNormalsQuery = pageQuery.extend({
  modelId: z.uuid().optional().describe('Only those of this model.'),
  incidentId: z.uuid().optional().describe("Only those that this incident's verdict asked for."),
  versionId: z.uuid().optional().describe('Only the one whose candidate is this version.'),
  status: z.enum(NEW_NORMAL_STATUSES).optional().describe('Only those in this status.'),
});
export type NewNormalsQuery = z.output<typeof newNormalsQuery>;
