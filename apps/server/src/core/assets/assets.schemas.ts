import { Zone } from '@prodrome/time';
import { z } from 'zod';
import { pageOf, pageQuery } from '../../platform/database/paging.ts';
import { nameInput, noteInput, timeOutput } from '../../platform/http/schemas.ts';
import { ASSET_KINDS, CRITICALITIES } from './asset.entity.ts';

export const criticalitySchema = z.enum(CRITICALITIES).meta({ id: 'Criticality' });

const editable = z.strictObject({
  name: nameInput.describe('What to call it in the plant tree, such as "Mill A".'),
  description: noteInput.optional().describe('Free text about it.'),
  equipmentType: nameInput
    .nullable()
    .optional()
    .describe('Such as "coal-mill". Machines of one type are sisters. Null is no type.'),
  criticality: criticalitySchema
    .optional()
    .describe('How much a failure would cost. It ranks the inbox; `medium` by default.'),
  timezone: z
    .string()
    .refine((name) => Zone.exists(name), 'must be a zone such as Europe/Berlin')
    .optional()
    .describe(
      'The zone in which its times are shown, such as Europe/Berlin. Set at the top of the tree; UTC by default.',
    ),
});

export const assetInput = editable.extend({
  kind: z.enum(ASSET_KINDS).describe('Its level in the plant tree.'),
  parentId: z
    .uuid()
    .nullable()
    .optional()
    .describe('The asset to put it under. Null, the default, is the top of the tree.'),
});
export type AssetInput = z.output<typeof assetInput>;

export const assetChanges = editable.partial().extend({
  parentId: z
    .uuid()
    .nullable()
    .optional()
    .describe('The asset to move it under, with all below it. Null is the top of the tree.'),
});
export type AssetChanges = z.output<typeof assetChanges>;

export const assetSchema = z
  .object({
    id: z.uuid().describe('Names this asset in `assets/{id}`, and as an `assetId`.'),
    parentId: z.uuid().nullable().describe('The asset that it lies under. Null at the top of the tree.'),
    kind: z.enum(ASSET_KINDS).describe('Its level in the plant tree.'),
    name: z.string().describe('What it is called in the plant tree.'),
    description: z.string().describe('Free text about it. May be empty.'),
    equipmentType: z
      .string()
      .nullable()
      .describe('Such as "coal-mill". Machines of one type are sisters. Null if it has no type.'),
    criticality: criticalitySchema.describe('How much a failure would cost. It ranks the inbox.'),
    timezone: z
      .string()
      .describe('The zone in which its times are shown: that of the asset at the top of its tree.'),
    simulated: z.boolean().describe('It belongs to the demo plant, and is no real machine.'),
    createdAt: timeOutput.describe('When it was added.'),
  })
  .meta({ id: 'Asset' });
export const assetPage = pageOf(assetSchema);

export const assetsQuery = pageQuery.extend({
  parentId: z.uuid().optional().describe('Only the assets directly under this one.'),
  kind: z.enum(ASSET_KINDS).optional().describe('Only assets at this level of the tree.'),
});
export type AssetsQuery = z.output<typeof assetsQuery>;
