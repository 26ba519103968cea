import { INTERPOLATIONS } from '@prodrome/engine';
import { z } from 'zod';
import { pageOf, pageQuery } from '../../platform/database/paging.ts';
import { noteInput, timeOutput } from '../../platform/http/schemas.ts';

export const tagNameInput = z.string().trim().min(1).max(500);
export const tagIdInput = z.coerce
  .number()
  .int()
  .min(1)
  .max(2 ** 31 - 1);

export const tagChanges = z.strictObject({
  unit: z.string().max(50).optional(),
  description: noteInput.optional(),
  assetId: z.uuid().nullable().optional(),
  staleAfterMs: z
    .int()
    .min(1)
    .max(366 * 86_400_000)
    .nullable()
    .optional()
    .describe(
      "How long a value stands for the tag: its longest silence. Null follows the tag's own pace, and is at least a day if it is compressed.",
    ),
  interpolation: z
    .enum(INTERPOLATIONS)
    .nullable()
    .optional()
    .describe(
      'Set on a compressed tag, which has a sample only when it has moved: whether it steps or ramps in between.',
    ),
});
export type TagChanges = z.output<typeof tagChanges>;

export const tagInput = tagChanges.extend({ name: tagNameInput });
export type TagInput = z.output<typeof tagInput>;

export const tagSchema = z
  .object({
    id: z.int(),
    name: z.string(),
    unit: z.string(),
    description: z.string(),
    assetId: z.uuid().nullable(),
    staleAfterMs: z.number().nullable(),
    interpolation: z.enum(INTERPOLATIONS).nullable(),
    firstSampleAt: timeOutput.nullable(),
    lastSampleAt: timeOutput.nullable(),
    plausibleRange: z
      .object({ from: timeOutput, to: timeOutput })
      .nullish()
      .describe(
        'When tags are read: from the first sample to the last, less any before 1971 or over a day ahead.',
      ),
  })
  .meta({ id: 'Tag' });
export const tagPage = pageOf(tagSchema);

export const tagsQuery = pageQuery.extend({
  assetId: z.uuid().optional().describe('Tags on this asset or below it.'),
  name: z.string().optional(),
  search: z.string().max(500).optional().describe('Part of a name or description.'),
});
export type TagsQuery = z.output<typeof tagsQuery>;
