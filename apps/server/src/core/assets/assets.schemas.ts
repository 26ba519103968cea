import { Zone } from '@prodrome/time';
import { z } from 'zod';
import { pageOf, pageQuery } from '../../platform/database/paging.ts';
import { nameInput, noteInput, timeOutput } from '../../platform/http/schemas.ts';
import { ASSET_KINDS, CRITICALITIES } from './asset.entity.ts';

export const criticalitySchema = z.enum(CRITICALITIES).meta({ id: 'Criticality' });

const editable = z.strictObject({
  name: nameInput,
  description: noteInput.optional(),
  equipmentType: nameInput
    .nullable()
    .optional()
    .describe('Such as "coal-mill". Machines of one type are sisters.'),
  criticality: criticalitySchema.optional().describe('It ranks the inbox. "medium" by default.'),
  timezone: z
    .string()
    .refine((name) => Zone.exists(name), 'must be a zone such as Europe/Berlin')
    .optional()
    .describe('Set at the top of the tree; UTC by default.'),
});

export const assetInput = editable.extend({
  kind: z.enum(ASSET_KINDS),
  parentId: z.uuid().nullable().optional(),
});
export type AssetInput = z.output<typeof assetInput>;

export const assetChanges = editable.partial().extend({
  parentId: z
    .uuid()
    .nullable()
    .optional()
    .describe('Moves it, with all below it. Null is the top of the tree.'),
});
export type AssetChanges = z.output<typeof assetChanges>;

export const assetSchema = z
  .object({
    id: z.uuid(),
    parentId: z.uuid().nullable(),
    kind: z.enum(ASSET_KINDS),
    name: z.string(),
    description: z.string(),
    equipmentType: z.string().nullable(),
    criticality: criticalitySchema,
    timezone: z.string(),
    simulated: z.boolean(),
    createdAt: timeOutput,
  })
  .meta({ id: 'Asset' });
export const assetPage = pageOf(assetSchema);

export const assetsQuery = pageQuery.extend({
  parentId: z.uuid().optional(),
  kind: z.enum(ASSET_KINDS).optional(),
});
export type AssetsQuery = z.output<typeof assetsQuery>;
