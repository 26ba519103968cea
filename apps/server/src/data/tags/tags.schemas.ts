import { INTERPOLATIONS } from '@prodrome/engine';
import { z } from 'zod';
import { pageOf, pageQuery, sortFields } from '../../platform/database/paging.ts';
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
    "One of the tag's limits, in its unit; null for none. Versions trained from now on take it, unless their model has its own.",
  );

export const tagChanges = z.strictObject({
  name: tagNameInput.optional().describe('A new name for the tag. The former name goes on leading to it.'),
  unit: z
    .string()
    .max(50)
    .optional()
    .describe('The unit of its values, such as °C. Empty for none. Changing it converts no stored sample.'),
  description: noteInput
    .optional()
    .describe('What it measures, in words. Pages show it in place of the name.'),
  assetId: z.uuid().nullable().optional().describe('The asset to put it on. Null is none.'),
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
      "How many milliseconds a value stands for the tag: its longest silence. Null follows the tag's own pace, and is at least a day if it is compressed.",
    ),
  interpolation: z
    .enum(INTERPOLATIONS)
    .nullable()
    .optional()
    .describe(
      'Set on a compressed tag, which has a sample only when it has moved: whether it steps or ramps in between. Null for any other.',
    ),
});
export type TagChanges = z.output<typeof tagChanges>;

export const tagInput = tagChanges.extend({
  name: tagNameInput.describe('The name under which its samples are sent. No other tag may have it.'),
});
export type TagInput = z.output<typeof tagInput>;

export const tagSchema = z
  .object({
    id: z.int().describe('Names this tag in `tags/{id}`. It stays when the tag is renamed.'),
    name: z.string().describe('The unique name under which its samples are sent and read.'),
    unit: z.string().describe('The unit of its values, such as °C. Empty if it has none.'),
    description: z.string().describe('What it measures, in words. May be empty.'),
    assetId: z.uuid().nullable().describe('The asset that it is on. Null if it is on none.'),
    signal: z.string().describe(SIGNAL),
    lowLimit: limit,
    highLimit: limit,
    staleAfterMs: z
      .number()
      .nullable()
      .describe(
        "How many milliseconds a value stands for the tag: its longest silence. Null follows the tag's own pace.",
      ),
    interpolation: z
      .enum(INTERPOLATIONS)
      .nullable()
      .describe('Whether a compressed tag steps or ramps between its samples. Null for any other.'),
    firstSampleAt: timeOutput.nullable().describe('The time of its earliest sample. Null if it has none.'),
    lastSampleAt: timeOutput.nullable().describe('The time of its latest sample. Null if it has none.'),
    plausibleRange: z
      .object({
        from: timeOutput.describe('The time of the first such sample.'),
        to: timeOutput.describe('The time of the last such sample.'),
      })
      .nullish()
      .describe(
        'From its first sample to its last, less any before 1971 or over a day ahead. Null if that leaves none; given only when tags are read.',
      ),
  })
  .meta({ id: 'Tag' });
export const tagPage = pageOf(tagSchema);

export const tagsQuery = pageQuery.extend({
  ...sortFields(['name', 'unit', 'asset', 'firstSampleAt', 'lastSampleAt']),
  assetId: z.uuid().optional().describe('Tags on this asset or below it.'),
  name: z.string().optional().describe('Only the tag with exactly this name, now or formerly.'),
  search: z.string().max(500).optional().describe('Part of a name or description.'),
});
export type TagsQuery = z.output<typeof tagsQuery>;

export const tagLabelsQuery = z.object({
  names: z
    .preprocess((names) => [names ?? []].flat(), z.array(z.string().max(1_000)).max(200))
    .optional()
    .describe(
      "Tags' names, or former ones. Repeat it for each. Those that name no tag are left out of the answer.",
    ),
});
export type TagLabelsQuery = z.output<typeof tagLabelsQuery>;

const tagLabelSchema = z
  .object({
    name: z.string().describe('The name that was asked for.'),
    description: z.string().describe('What people call the tag. Empty if nobody has said.'),
  })
  .meta({ id: 'TagLabel' });
export type TagLabel = z.output<typeof tagLabelSchema>;
export const tagLabelPage = pageOf(tagLabelSchema);

export const formerNamePage = pageOf(
  z
    .object({
      name: z.string().describe('A name that the tag had, and that still leads to it.'),
      unit: z
        .string()
        .describe('The unit from which samples under this name are converted. Empty if they are not.'),
    })
    .meta({ id: 'FormerName' }),
);
export const formerNameQuery = z.object({ name: tagNameInput.describe('The former name to free.') });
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
    added: z.number().describe('How many samples the tag that stays had no time for, and took.'),
    unchanged: z.number().describe('At how many times both tags had the same sample.'),
    differing: z.number().describe('At how many times their samples differed, and `keep` decided.'),
    notices: z.array(z.string()).describe('What else to know of the merge, in words.'),
  })
  .meta({ id: 'MergeResult' });
export type MergeResult = z.output<typeof mergeResultSchema>;

export const rangeRemovalQuery = z
  .object({
    from: timeInput.describe('The first time whose sample is deleted.'),
    to: timeInput.describe('The last time whose sample is deleted.'),
    rescore: flagInput
      .optional()
      .describe('Needed if a live or shadow version reads the tag. It scores that time again.'),
  })
  .refine(({ from, to }) => from <= to, { path: ['to'], error: 'must not be before from' });
export type RangeRemovalQuery = z.output<typeof rangeRemovalQuery>;

export const rangeRemovalSchema = z
  .object({ removed: z.number().describe('How many samples were deleted.') })
  .meta({ id: 'RangeRemoval' });
export type RangeRemoval = z.output<typeof rangeRemovalSchema>;
