import { z } from 'zod';
import { pageOf, pageQuery } from '../../platform/database/paging.ts';
import { timeOutput, timeRangeInput, timeRangeOutput } from '../../platform/http/schemas.ts';
import { recipeFields } from '../models/models.schemas.ts';
import { reportSchema } from './report.schema.ts';
import { VERSION_ORIGINS, VERSION_STATES } from './version.entity.ts';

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

export const versionState = z.enum(VERSION_STATES).meta({ id: 'VersionState' });
const explainedRange = timeRangeOutput.extend({ reason: z.string().optional() });

export const versionSchema = z
  .object({
    id: z.uuid(),
    modelId: z.uuid(),
    assetId: z.uuid(),
    number: z.int(),
    parentId: z.uuid().nullable(),
    state: versionState,
    origin: z.enum(VERSION_ORIGINS),
    recipe: z.object(recipeFields).meta({ id: 'Recipe' }),
    source: z
      .object({ tags: z.array(z.object({ id: z.int(), name: z.string(), unit: z.string() })) })
      .describe('The tags that it reads.'),
    detectorVersion: z.string(),
    ranges: z.array(timeRangeOutput).describe('Empty for an imported version.'),
    exclusions: z.array(explainedRange),
    learned: z
      .array(explainedRange)
      .describe('The time that each memory update or new normal since training drew on.'),
    memoryRows: z.int().nullable().describe('Null where the detector has no memory.'),
    fingerprint: z.string().describe('SHA-256 of the rows that it learned from, or of the imported file.'),
    limit: z.number(),
    report: reportSchema,
    createdBy: z.string(),
    createdAt: timeOutput,
  })
  .meta({ id: 'Version' });
export const versionPage = pageOf(versionSchema);

export const versionsQuery = pageQuery.extend({
  modelId: z.uuid().optional(),
  state: z.enum(VERSION_STATES).optional(),
});
export type VersionsQuery = z.output<typeof versionsQuery>;

export const modelQuery = z.object({ modelId: z.uuid() });
export type ModelQuery = z.output<typeof modelQuery>;

export const doubtSchema = z
  .object({
    versionId: z.uuid(),
    number: z.int(),
    state: versionState,
    from: timeOutput,
    to: timeOutput,
    reason: z.string(),
    trainedOn: z.boolean().describe('Its training ranges reach into this time.'),
    memoryRows: z.int().describe('Rows from this time that its memory holds.'),
  })
  .meta({ id: 'Doubt' });
export type Doubt = z.output<typeof doubtSchema>;
export const doubtPage = pageOf(doubtSchema);
