import { z } from 'zod';
import { pageOf, pageQuery } from '../../platform/database/paging.ts';
import { jsonObject, nameInput, noteInput, timeOutput } from '../../platform/http/schemas.ts';
import { tagNameInput } from '../../data/tags/tags.schemas.ts';

const MAX_TAGS = 1_000;
const MAX_INTERVAL_MS = 7 * 86_400_000;

const editable = z.strictObject({
  name: nameInput.describe('What to call the model, such as "Bearings".'),
  description: noteInput.optional().describe('Free text on what it watches, and why.'),
  tags: z
    .array(tagNameInput)
    .min(1)
    .max(MAX_TAGS)
    .refine((tags) => new Set(tags).size === tags.length, 'must not name a tag twice')
    .describe('The names of the tags that it reads, context tags included.'),
  intervalMs: z
    .int()
    .min(1)
    .max(MAX_INTERVAL_MS)
    .optional()
    .describe("The time between rows, in milliseconds. By default, the tags' usual step."),
  detector: z
    .string()
    .optional()
    .describe('An id from `GET detectors`. By default, the one marked there as the default.'),
  params: jsonObject
    .optional()
    .describe("The detector's parameters, as its `paramsSchema` in `GET detectors` says."),
  settings: jsonObject
    .optional()
    .describe(
      'The running condition, context tags, alarm rule and the like, as `GET detectors/settings` says.',
    ),
});

export const modelInput = editable.extend({
  assetId: z.uuid().describe('The machine that the model is to watch.'),
});
export type ModelInput = z.output<typeof modelInput>;

export const modelChanges = editable.partial();
export type ModelChanges = z.output<typeof modelChanges>;

export const recipeFields = {
  tags: z.array(z.string()).describe('The names of the tags that it reads, context tags included.'),
  intervalMs: z.int().describe('The time between rows, in milliseconds.'),
  detector: z.string().describe('The id of its detector, as in `GET detectors`.'),
  params: jsonObject.describe("The detector's parameters, as its `paramsSchema` in `GET detectors` says."),
  settings: jsonObject.describe(
    'The running condition, context tags, alarm rule and the like, as `GET detectors/settings` says.',
  ),
};

export const modelSchema = z
  .object({
    id: z.uuid().describe('Names this model in `models/{id}`, and as a `modelId`.'),
    assetId: z.uuid().describe('The machine that it watches.'),
    name: z.string().describe('What it is called, such as "Bearings".'),
    description: z.string().describe('Free text on what it watches, and why. May be empty.'),
    ...recipeFields,
    createdAt: timeOutput.describe('When it was made.'),
  })
  .meta({ id: 'Model' });
export const modelPage = pageOf(modelSchema);

export const modelsQuery = pageQuery.extend({
  assetId: z.uuid().optional().describe('Models on this asset or below it.'),
});
export type ModelsQuery = z.output<typeof modelsQuery>;
