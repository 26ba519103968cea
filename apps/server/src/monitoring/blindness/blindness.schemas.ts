import { z } from 'zod';
import { pageOf, pageQuery } from '../../platform/database/paging.ts';
import { flagInput, timeInput, timeOutput } from '../../platform/http/schemas.ts';
import { REASONS } from './blind-spell.entity.ts';

export const spellSchema = z
  .object({
    id: z.uuid(),
    assetId: z.uuid(),
    assetName: z.string(),
    modelId: z.uuid(),
    modelName: z.string(),
    reason: z.enum(REASONS).meta({ id: 'BlindReason' }),
    partial: z.boolean().describe('The model still judges the machine by its other tags.'),
    title: z.string(),
    explanation: z.string(),
    remedy: z.string(),
    tags: z.array(z.string()).describe('The tags at fault, where the reason has any.'),
    since: timeOutput,
    createdAt: timeOutput.describe('When it had lasted long enough to be told.'),
    endedAt: timeOutput.nullable(),
    acknowledgedBy: z.string().nullable(),
  })
  .meta({ id: 'BlindSpell' });
export type SpellView = z.output<typeof spellSchema>;
export const spellPage = pageOf(spellSchema);

const spellFilters = z.object({
  assetId: z.uuid().optional().describe('Spells on this asset or below it.'),
  modelId: z.uuid().optional(),
  open: flagInput.optional().describe('It has not ended.'),
  acknowledged: flagInput.optional(),
  from: timeInput.optional().describe('Open at or after this time.'),
  to: timeInput.optional().describe('Open at or before this time.'),
});
export type SpellFilters = z.output<typeof spellFilters>;

export const spellsQuery = pageQuery.extend(spellFilters.shape);
export type SpellsQuery = z.output<typeof spellsQuery>;
