import { z } from 'zod';
import { pageOf, pageQuery, sortFields } from '../../platform/database/paging.ts';
import { flagInput, nameInput, timeInput, timeOutput } from '../../platform/http/schemas.ts';

export const muteSchema = z
  .object({
    id: z.uuid().describe('Names this mute in `mutes/{id}/end`.'),
    tagId: z.int().describe('The tag that models read as missing.'),
    tag: z.string().describe("That tag's name."),
    assetId: z.uuid().nullable().describe('The asset that the tag is on. Null if it is on none.'),
    from: timeOutput.describe('The first time in the data at which the tag is not read.'),
    until: timeOutput.nullable().describe('The first time that is read again. Null until the repair.'),
    reason: z.string().describe('Why it is muted.'),
    active: z.boolean().describe('It has neither expired nor been ended.'),
    endedBy: z.string().nullable().describe('Who ended it. Null unless a person did.'),
    createdBy: z.string().describe('Who muted the tag.'),
    createdAt: timeOutput.describe('When they did so.'),
  })
  .meta({ id: 'Mute' });
export type MuteView = z.output<typeof muteSchema>;
export const mutePage = pageOf(muteSchema);

export const muteTerms = z.strictObject({
  reason: nameInput.describe('Why models should go on without the tag, such as "Loose thermocouple".'),
  until: timeInput
    .nullable()
    .optional()
    .describe('The first time that is read again. Null, the default, lasts until someone ends the mute.'),
});

export const muteInput = muteTerms.extend({
  tag: z.string().min(1).max(1_000).describe('The name of the tag to mute.'),
  from: timeInput
    .optional()
    .describe(
      'The first time not to read. By default, the next row to be scored. Time that has been scored is scored again.',
    ),
});
export type MuteInput = z.output<typeof muteInput>;

export const muteEnding = z
  .strictObject({
    at: timeInput.optional().describe('When the sensor was repaired. By default, the next row to be scored.'),
  })
  .default({});
export type MuteEnding = z.output<typeof muteEnding>;

export const mutesQuery = pageQuery.extend({
  tag: z.string().max(1_000).optional().describe('Only the mutes of the tag with this name.'),
  ...sortFields(['tag', 'reason', 'from']),
  search: z
    .string()
    .max(200)
    .optional()
    .describe("Part of a tag's name or description, a reason or an asset's name."),
  modelId: z.uuid().optional().describe("Those of the tags that this model's deployed versions read."),
  assetId: z.uuid().optional().describe('Those of the tags on this asset or below it.'),
  active: flagInput
    .optional()
    .describe('True for those that have neither expired nor been ended, false for the rest.'),
});
export type MutesQuery = z.output<typeof mutesQuery>;
