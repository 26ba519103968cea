import { z } from 'zod';
import { pageOf, pageQuery } from '../../platform/database/paging.ts';
import { flagInput, timeInput, timeOutput } from '../../platform/http/schemas.ts';
import { REASONS } from './blind-spell.entity.ts';

export const spellSchema = z
  .object({
    id: z.uuid().describe('Names this spell in `blind-spells/{id}`.'),
    assetId: z.uuid().describe('The machine that is not fully watched.'),
    assetName: z.string().describe('That machine\'s name after its parent\'s, such as "Unit 1 / Boiler".'),
    modelId: z.uuid().describe('The live model that cannot see.'),
    modelName: z.string().describe('What that model is called.'),
    reason: z
      .enum(REASONS)
      .meta({ id: 'BlindReason' })
      .describe('The cause, as a code. `title` and `explanation` put it in words.'),
    partial: z.boolean().describe('The model still judges the machine by its other tags.'),
    title: z.string().describe('The cause in a few words, for a list.'),
    explanation: z.string().describe('What was seen, and what it means for the watch on the machine.'),
    remedy: z.string().describe('What to do about it.'),
    tags: z.array(z.string()).describe('The names of the tags at fault, where the reason has any.'),
    since: timeOutput.describe('When the trouble began.'),
    createdAt: timeOutput.describe('When it had lasted long enough to be told.'),
    endedAt: timeOutput.nullable().describe('When it ended. Null while it lasts.'),
    acknowledgedBy: z.string().nullable().describe('Who said that they have seen it. Null if nobody has.'),
  })
  .meta({ id: 'BlindSpell' });
export type SpellView = z.output<typeof spellSchema>;
export const spellPage = pageOf(spellSchema);

const spellFilters = z.object({
  assetId: z.uuid().optional().describe('Spells on this asset or below it.'),
  modelId: z.uuid().optional().describe('Only the spells of this model.'),
  open: flagInput.optional().describe('True for those that still last, false for those that have ended.'),
  acknowledged: flagInput
    .optional()
    .describe('True for those that someone has acknowledged, false for the rest.'),
  from: timeInput.optional().describe('Open at or after this time.'),
  to: timeInput.optional().describe('Open at or before this time.'),
});
export type SpellFilters = z.output<typeof spellFilters>;

export const spellsQuery = pageQuery.extend(spellFilters.shape);
export type SpellsQuery = z.output<typeof spellsQuery>;
