import { CONTEXT_KINDS, LEAVE_OUT_CAUSES } from '@prodrome/engine';
import { z } from 'zod';
import { timeOutput, timeRangeOutput } from '../../platform/http/schemas.ts';
import { modelInput } from '../models/models.schemas.ts';

export const setupRequest = modelInput.pick({ tags: true, intervalMs: true }).extend({
  assetId: z
    .uuid()
    .describe('The machine. Its known faults and maintenance are kept out of the healthy time.'),
  settings: modelInput.shape.settings.describe(
    "The model's settings so far. A running condition or context tags given here are used in place of the proposed ones to find the healthy time.",
  ),
});
export type SetupRequest = z.output<typeof setupRequest>;

const reason = z.string().describe('Why this is proposed, or why nothing is, in plain words.');
const tag = z.string().describe("The tag's name.");

const running = z.object({
  rule: z
    .object({
      condition: z.string().describe('For settings.running.condition.'),
      tag: z.string().describe('The tag that the condition reads.'),
      threshold: z.number().describe("The machine runs above this value, in the tag's unit."),
      settleMs: z
        .number()
        .describe(
          'For settings.running.settleMs: how long the tags took to come back after a start. 0 if none was seen.',
        ),
      stoppedShare: z
        .number()
        .describe('The share of the history in which the machine was stopped, from 0 to 1.'),
    })
    .nullable()
    .describe('Null if no tag shows whether the machine runs.'),
  reason,
});

const contextTag = z.object({
  tag,
  kind: z.enum(CONTEXT_KINDS).describe('What it is taken to measure.'),
  isGuess: z.boolean().describe('True if that was told from its behaviour, since its name does not say.'),
  reason,
  follower: z
    .object({
      tag,
      x: z.array(z.number()).describe("The context tag's values in a sample of rows."),
      y: z
        .array(z.number())
        .describe("The follower's values in those rows, less the effect of the context tags listed before."),
    })
    .describe('The tag that follows it most closely, with points for a chart.'),
});

const uselessTag = z.object({
  tag,
  cause: z
    .enum(LEAVE_OUT_CAUSES)
    .describe('It is mostly empty, has ended, is constant, only counts up, or copies another tag.'),
  reason,
});

const healthy = z.object({
  ranges: z.array(timeRangeOutput).describe('For POST versions. Empty if there is too little history.'),
  skipped: z
    .array(
      z.object({
        from: timeOutput.describe('Its start.'),
        to: timeOutput.describe('Its end.'),
        tag: z
          .string()
          .nullable()
          .describe('The tag that was unusual. Null for a known fault or maintenance.'),
        reason: z.string().describe('Why it is not taken as healthy.'),
      }),
    )
    .describe('Stretches of the history that are not taken as healthy, in time order.'),
  keptBack: timeRangeOutput
    .nullable()
    .describe('The later history, on which to try the version. Null if there is too little.'),
  keyTags: z.array(z.string()).describe('The few tags on which a person can best judge the healthy time.'),
  reason,
});

export const setupProposalsSchema = z
  .object({
    history: timeRangeOutput
      .nullable()
      .describe("From the tags' first sample to their last. Null if they have none."),
    readShare: z
      .number()
      .describe(
        'The share of the history that was read, from 0 to 1. A long one is read in evenly spread pieces.',
      ),
    running: running.describe('When the machine counts as running.'),
    context: z
      .object({ tags: z.array(contextTag).describe('For settings.contextTags, the load first.'), reason })
      .describe('The tags that set how the machine is run.'),
    leaveOut: z
      .object({ tags: z.array(uselessTag).describe("To take out of the model's tags."), reason })
      .describe('The tags from which a model can learn nothing.'),
    healthy: healthy.describe('The time to learn from.'),
  })
  .meta({ id: 'SetupProposals' });
