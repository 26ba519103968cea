import { z } from 'zod';
import { pageOf, pageQuery } from '../database/paging.ts';
import { timeOutput, timeRangeInput, timeRangeOutput } from '../http/schemas.ts';
import { recipeFields } from '../models/models.schemas.ts';
import { reportSchema } from './report.schema.ts';

export const healthyRanges = z
  .array(timeRangeInput)
  .min(1)
  .max(1_000)
  .describe('Healthy time to learn from. Both ends are included.');

export const trainInput = z.strictObject({
  modelId: z.uuid(),
  ranges: healthyRanges,
  exclusions: z.array(timeRangeInput).max(1_000).default([]).describe('Time to leave out of the ranges.'),
  parentId: z.uuid().optional().describe('The version that this one is meant to improve on.'),
});
export type TrainInput = z.output<typeof trainInput>;

export const versionSchema = z
  .object({
    id: z.uuid(),
    modelId: z.uuid(),
    assetId: z.uuid(),
    number: z.int(),
    parentId: z.uuid().nullable(),
    recipe: z.object(recipeFields).meta({ id: 'Recipe' }),
    source: z
      .object({ tags: z.array(z.object({ id: z.int(), name: z.string(), unit: z.string() })) })
      .describe('The tags that it reads.'),
    detectorVersion: z.string(),
    ranges: z.array(timeRangeOutput),
    exclusions: z.array(timeRangeOutput.extend({ reason: z.string().optional() })),
    fingerprint: z.string().describe('SHA-256 of the training rows.'),
    limit: z.number(),
    report: reportSchema,
    createdBy: z.string(),
    createdAt: timeOutput,
  })
  .meta({ id: 'Version' });
export const versionPage = pageOf(versionSchema);

export const versionsQuery = pageQuery.extend({ modelId: z.uuid().optional() });
export type VersionsQuery = z.output<typeof versionsQuery>;
