import { z } from 'zod';
import type { Model } from '../../modelling/models/model.entity.ts';
import { modelSchema, modelsQuery } from '../../modelling/models/models.schemas.ts';
import { watchSchema } from '../../monitoring/scoring/scores.schemas.ts';
import type { Watch } from '../../monitoring/scoring/watch.entity.ts';
import { pageOf, sortFields } from '../../platform/database/paging.ts';
import { type ModelState, modelStateSchema } from './fleet.schemas.ts';

export const listedModelSchema = z
  .object({
    ...modelSchema.shape,
    watches: z.array(watchSchema).describe('Its versions that are being scored, live or in shadow.'),
    fault: modelStateSchema.shape.fault,
  })
  .meta({ id: 'ListedModel' });
export type ListedModel = Model & Pick<ModelState, 'fault'> & { watches: Watch[] };
export const listedModelPage = pageOf(listedModelSchema);

export const modelListQuery = modelsQuery.extend({
  search: z
    .string()
    .max(200)
    .optional()
    .describe(
      "Text in a model's name, its machine's place in the plant, its detector or its tags' names. If no model has it as a phrase, each word is looked for.",
    ),
  state: z
    .enum(['live', 'shadow', 'not-live'])
    .optional()
    .describe('Models with a live version, with one in shadow, or with no live version.'),
  detector: z.string().max(200).optional().describe('Models that use the detector with this id.'),
  ...sortFields(['asset', 'name', 'state', 'scoredUpTo', 'detector', 'tags', 'intervalMs']),
});
export type ModelListQuery = z.output<typeof modelListQuery>;
