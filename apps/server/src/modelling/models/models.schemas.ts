import { z } from 'zod';
import { pageOf, pageQuery } from '../../platform/database/paging.ts';
import { jsonObject, nameInput, noteInput, timeOutput } from '../../platform/http/schemas.ts';
import { tagNameInput } from '../../data/tags/tags.schemas.ts';

const MAX_TAGS = 1_000;
const MAX_INTERVAL_MS = 7 * 86_400_000;

const editable = z.strictObject({
  name: nameInput,
  description: noteInput.optional(),
  tags: z
    .array(tagNameInput)
    .min(1)
    .max(MAX_TAGS)
    .refine((tags) => new Set(tags).size === tags.length, 'must not name a tag twice')
    .describe('By name.'),
  intervalMs: z
    .int()
    .min(1)
    .max(MAX_INTERVAL_MS)
    .optional()
    .describe("The time between rows. By default, the tags' usual step."),
  detector: z.string().optional().describe('An id from GET detectors. By default, the default one.'),
  params: jsonObject.optional().describe("As the detector's paramsSchema says."),
  settings: jsonObject.optional().describe('As GET detectors/settings says.'),
});

export const modelInput = editable.extend({ assetId: z.uuid() });
export type ModelInput = z.output<typeof modelInput>;

export const modelChanges = editable.partial();
export type ModelChanges = z.output<typeof modelChanges>;

export const recipeFields = {
  tags: z.array(z.string()),
  intervalMs: z.int(),
  detector: z.string(),
  params: jsonObject,
  settings: jsonObject,
};

export const modelSchema = z
  .object({
    id: z.uuid(),
    assetId: z.uuid(),
    name: z.string(),
    description: z.string(),
    ...recipeFields,
    createdAt: timeOutput,
  })
  .meta({ id: 'Model' });
export const modelPage = pageOf(modelSchema);

export const modelsQuery = pageQuery.extend({
  assetId: z.uuid().optional().describe('Models on this asset or below it.'),
});
export type ModelsQuery = z.output<typeof modelsQuery>;
