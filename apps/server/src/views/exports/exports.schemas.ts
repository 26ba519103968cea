import { z } from 'zod';
import { timeInput } from '../../platform/http/schemas.ts';
import { tagNameInput } from '../../data/tags/tags.schemas.ts';

const MAX_TAGS = 200;

const range = z.object({
  from: timeInput.optional().describe('Only lines at or after this time.'),
  to: timeInput.optional().describe('Only lines at or before this time.'),
});

export const samplesExportQuery = range.extend({
  tag: z
    .preprocess((tags) => [tags].flat(), z.array(tagNameInput).max(MAX_TAGS))
    .describe('The name of a tag to export. Repeat it for each tag.'),
});
export type SamplesExportQuery = z.output<typeof samplesExportQuery>;

export const scoresExportQuery = range.extend({
  versionId: z.uuid().describe('The version whose scores to export.'),
});
export type ScoresExportQuery = z.output<typeof scoresExportQuery>;

export const plantExportQuery = z.object({
  assetId: z.uuid().optional().describe('Only this asset and those below it.'),
});
export type PlantExportQuery = z.output<typeof plantExportQuery>;
