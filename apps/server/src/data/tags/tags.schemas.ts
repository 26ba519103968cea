import { INTERPOLATIONS } from '@prodrome/engine';
import { z } from 'zod';
import { pageOf, pageQuery } from '../../platform/database/paging.ts';
import { flagInput, noteInput, timeInput, timeOutput } from '../../platform/http/schemas.ts';

export const tagNameInput = z.string().trim().min(1).max(500);
export const tagIdInput = z.coerce
  .number()
  .int()
  .min(1)
  .max(2 ** 31 - 1);

const SIGNAL = "What it measures on its asset: the key or description of a template's signal.";
const limit = z
  .number()
  .nullable()
  .describe(
    "An engineering limit, in the tag's unit. Versions trained from now on take it, unless their model has its own.",
  );

export const tagChanges = z.strictObject({
  name: tagNameInput.optional().describe('The former name goes on leading to the tag.'),
  unit: z.string().max(50).optional(),
  description: noteInput.optional(),
  assetId: z.uuid().nullable().optional(),
  signal: z.string().trim().max(200).optional().describe(SIGNAL),
  lowLimit: limit.optional(),
  highLimit: limit.optional(),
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
    signal: z.string().describe(SIGNAL),
    lowLimit: limit,
    highLimit: limit,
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
  name: z.string().optional().describe('Its name, or a former one.'),
  search: z.string().max(500).optional().describe('Part of a name or description.'),
});
export type TagsQuery = z.output<typeof tagsQuery>;

export const formerNamePage = pageOf(
  z
    .object({
      name: z.string(),
      unit: z.string().describe('If set, samples under this name are converted from it.'),
    })
    .meta({ id: 'FormerName' }),
);
export const formerNameQuery = z.object({ name: tagNameInput });
export type FormerNameQuery = z.output<typeof formerNameQuery>;

export const mergeInput = z.strictObject({
  intoId: z
    .int()
    .min(1)
    .max(2 ** 31 - 1)
    .describe('The tag that stays. It takes the samples and the names.'),
  keep: z
    .enum(['source', 'target'])
    .optional()
    .describe('Whose value stays where both have a time and differ. Without it, such a merge is refused.'),
});
export type MergeInput = z.output<typeof mergeInput>;

export const mergeResultSchema = z
  .object({
    added: z.number(),
    unchanged: z.number().describe('Both tags had the same sample.'),
    differing: z.number().describe('Both tags had the time, and `keep` decided.'),
    notices: z.array(z.string()),
  })
  .meta({ id: 'MergeResult' });
export type MergeResult = z.output<typeof mergeResultSchema>;

export const rangeRemovalQuery = z
  .object({
    from: timeInput,
    to: timeInput.describe('Included, as is from.'),
    rescore: flagInput
      .optional()
      .describe('Needed if a live or shadow version reads the tag. It scores that time again.'),
  })
  .refine(({ from, to }) => from <= to, { path: ['to'], error: 'must not be before from' });
export type RangeRemovalQuery = z.output<typeof rangeRemovalQuery>;

export const rangeRemovalSchema = z.object({ removed: z.number() }).meta({ id: 'RangeRemoval' });
export type RangeRemoval = z.output<typeof rangeRemovalSchema>;
