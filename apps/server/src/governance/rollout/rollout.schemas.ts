import { z } from 'zod';
import { trainInput, versionState } from '../../modelling/versions/versions.schemas.ts';
import { pageOf, pageQuery } from '../../platform/database/paging.ts';
import { flagInput } from '../../platform/http/schemas.ts';
import { rehearsalSummarySchema } from '../backtests/rehearsal.schemas.ts';
import { deploymentInput } from '../deployments/deployments.schemas.ts';
import { transitionInput } from '../life-cycle/life-cycle.schemas.ts';

/** Those that most need a person come first. */
export const READINESS = ['failed', 'doubtful', 'untrained', 'training', 'testing', 'ready'] as const;

export const readinessSchema = z
  .object({
    modelId: z.uuid().describe('The model that this line is about.'),
    modelName: z.string().describe('What the model is called.'),
    assetId: z.uuid().describe('The machine that the model watches.'),
    versionId: z.uuid().nullable().describe('Its newest version. Null if it has none.'),
    number: z
      .int()
      .nullable()
      .describe("That version's number within the model. Null if there is no version."),
    state: versionState
      .nullable()
      .describe('Where that version stands in review. Null if there is no version.'),
    hasLive: z.boolean().describe('Some version of the model is live.'),
    readiness: z
      .enum(READINESS)
      .describe(
        'Whether it can go live without a closer look. `failed` and `training` speak of its last training job, and testing of its rehearsal.',
      ),
    doubts: z.array(z.string()).describe('Why it failed, or should be looked at before it goes live.'),
    notes: z.array(z.string()).describe("The training report's notices, and what the history lacks."),
    calls: z
      .object({
        low: z.number().describe('The fewest to expect.'),
        high: z.number().describe('The most to expect.'),
      })
      .nullable()
      .describe(
        'The incidents to expect in 30 days of healthy running. Null if the history is too short to tell.',
      ),
    runningMs: z
      .number()
      .nullable()
      .describe(
        'The running time that it learned from, in milliseconds. Null while it is untrained, training or failed.',
      ),
    rehearsal: rehearsalSummarySchema
      .nullable()
      .describe('What it would have said of the rest of the history. Null unless it is on its way to live.'),
  })
  .meta({ id: 'ModelReadiness' });
export type Readiness = z.output<typeof readinessSchema>;
export const readinessPage = pageOf(readinessSchema);

export const readinessQuery = pageQuery.extend({
  assetId: z.uuid().optional().describe('Models on this asset or below it.'),
  all: flagInput.optional().describe('Also those whose newest version is live, rejected or retired.'),
});
export type ReadinessQuery = z.output<typeof readinessQuery>;

const MAX_IDS = 1_000;

const ids = z
  .array(z.uuid().toLowerCase())
  .min(1)
  .max(MAX_IDS, `may name ${MAX_IDS} in one request. Send the others in another`)
  .describe('Each is taken by itself, so one refusal stops no other.');

export const bulkTrainingInput = trainInput
  .pick({ ranges: true, exclusions: true })
  .extend({ modelIds: ids });
export type BulkTrainingInput = z.output<typeof bulkTrainingInput>;

export const bulkTransitionInput = transitionInput
  .pick({ action: true, reason: true })
  .extend({ versionIds: ids });
export type BulkTransitionInput = z.output<typeof bulkTransitionInput>;

export const bulkDeploymentInput = deploymentInput
  .pick({ role: true, from: true, reason: true })
  .extend({ versionIds: ids });
export type BulkDeploymentInput = z.output<typeof bulkDeploymentInput>;

export const bulkOutcomeSchema = z
  .object({
    done: z.array(z.uuid()).describe('The ids for which the step was taken.'),
    refused: z
      .array(
        z.object({
          id: z.uuid().describe('The id of the model or version, as it was given.'),
          status: z.int().describe('The HTTP status of the refusal.'),
          detail: z.string().describe('Why it was refused, in words.'),
        }),
      )
      .describe('Nothing was changed for these.'),
  })
  .meta({ id: 'BulkOutcome' });
export type BulkOutcome = z.output<typeof bulkOutcomeSchema>;
