import { z } from 'zod';
import { pageOf, pageQuery } from '../../platform/database/paging.ts';
import { flagInput, nameInput, timeInput, timeOutput } from '../../platform/http/schemas.ts';

export const muteSchema = z
  .object({
    id: z.uuid(),
    tagId: z.int(),
    tag: z.string(),
    assetId: z.uuid().nullable().describe("The tag's."),
    from: timeOutput,
    until: timeOutput.nullable().describe('The first time that is read again. Null until the repair.'),
    reason: z.string(),
    active: z.boolean().describe('It has neither expired nor been ended.'),
    endedBy: z.string().nullable(),
    createdBy: z.string(),
    createdAt: timeOutput,
  })
  .meta({ id: 'Mute' });
export type MuteView = z.output<typeof muteSchema>;
export const mutePage = pageOf(muteSchema);

export const muteTerms = z.strictObject({
  reason: nameInput,
  until: timeInput.nullable().optional().describe('Without it, the mute lasts until someone ends it.'),
});

export const muteInput = muteTerms.extend({
  tag: z.string().min(1).max(1_000),
  from: timeInput
    .optional()
    .describe('By default, from the next row to be scored. Time that has been scored is scored again.'),
});
export type MuteInput = z.output<typeof muteInput>;

export const muteEnding = z
  .strictObject({
    at: timeInput.optional().describe('When the sensor was repaired. By default, the next row to be scored.'),
  })
  .default({});
export type MuteEnding = z.output<typeof muteEnding>;

export const mutesQuery = pageQuery.extend({
  tag: z.string().max(1_000).optional(),
  modelId: z.uuid().optional().describe("Those of the tags that this model's deployed versions read."),
  assetId: z.uuid().optional().describe('Those of the tags on this asset or below it.'),
  active: flagInput.optional(),
});
export type MutesQuery = z.output<typeof mutesQuery>;
