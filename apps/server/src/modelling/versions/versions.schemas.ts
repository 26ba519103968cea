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
  modelId: z.uuid().describe('The model whose tags and settings to train with.'),
  ranges: healthyRanges,
  exclusions: z.array(timeRangeInput).max(1_000).default([]).describe('Time to leave out of the ranges.'),
  parentId: z.uuid().optional().describe('The version that this one is meant to improve on.'),
});
export type TrainInput = z.output<typeof trainInput>;

export const versionState = z.enum(VERSION_STATES).meta({ id: 'VersionState' });
const explainedRange = timeRangeOutput.extend({
  reason: z
    .string()
    .optional()
    .describe('Why this time was left out or learned. Absent if no reason was noted.'),
});

export const versionSchema = z
  .object({
    id: z.uuid().describe('Names this version in `versions/{id}`, and as a `versionId`.'),
    modelId: z.uuid().describe('The model that it is a training result of.'),
    assetId: z.uuid().describe('The machine that the model watches.'),
    number: z.int().describe("Counts the model's versions from 1."),
    parentId: z
      .uuid()
      .nullable()
      .describe('The version that it was made from, or is meant to improve on. Null if there is none.'),
    state: versionState.describe(
      'Where it stands between training and retirement. Nothing else of a version changes.',
    ),
    origin: z
      .enum(VERSION_ORIGINS)
      .describe(
        'What made it: a training that was asked for, a retraining on recent history, a memory update, a new normal, or an imported file.',
      ),
    recipe: z
      .object(recipeFields)
      .meta({ id: 'Recipe' })
      .describe("The model's tags, detector and settings as they were when it was trained."),
    source: z
      .object({
        tags: z
          .array(
            z.object({
              id: z.int().describe('Names the tag in `tags/{id}`.'),
              name: z.string().describe('The name by which this version knows the tag.'),
              unit: z.string().describe('The unit in which this version learned it. Empty if it has none.'),
            }),
          )
          .describe("The tags that it reads, in the order of each score's arrays."),
      })
      .describe('Where its rows come from.'),
    detectorVersion: z.string().describe('The release of the detector that trained it, such as 1.0.0.'),
    ranges: z
      .array(timeRangeOutput)
      .describe('The healthy time that it was trained on. Empty for an imported version.'),
    exclusions: z
      .array(explainedRange)
      .describe(
        'Time that was left out of those ranges, by hand or for a known cause such as a confirmed fault.',
      ),
    learned: z
      .array(explainedRange)
      .describe('The time that each memory update or new normal since training drew on.'),
    memoryRows: z
      .int()
      .nullable()
      .describe('How many rows its memory holds. Null where the detector has no memory.'),
    fingerprint: z.string().describe('SHA-256 of the rows that it learned from, or of the imported file.'),
    limit: z.number().describe('The alarm threshold: a score above it counts towards an alarm.'),
    report: reportSchema.describe('What training found, and what to expect of the version.'),
    createdBy: z.string().describe('Who asked for the training, update or import that made it.'),
    createdAt: timeOutput.describe('When it was stored.'),
  })
  .meta({ id: 'Version' });
export const versionPage = pageOf(versionSchema);

export const versionsQuery = pageQuery.extend({
  modelId: z.uuid().optional().describe('Only the versions of this model.'),
  state: z.enum(VERSION_STATES).optional().describe('Only versions in this state.'),
});
export type VersionsQuery = z.output<typeof versionsQuery>;

export const modelQuery = z.object({ modelId: z.uuid().describe('The model that the versions belong to.') });
export type ModelQuery = z.output<typeof modelQuery>;

export const doubtSchema = z
  .object({
    versionId: z.uuid().describe('A version that learned from time which is now in doubt.'),
    number: z.int().describe("That version's number within its model."),
    state: versionState.describe('Where that version stands, such as `live`.'),
    from: timeOutput.describe('The start of the time in doubt.'),
    to: timeOutput.describe('The end of the time in doubt.'),
    reason: z.string().describe('What put it in doubt, such as a confirmed fault.'),
    trainedOn: z.boolean().describe('Its training ranges reach into this time.'),
    memoryRows: z.int().describe('How many rows from this time its memory holds.'),
  })
  .meta({ id: 'Doubt' });
export type Doubt = z.output<typeof doubtSchema>;
export const doubtPage = pageOf(doubtSchema);
