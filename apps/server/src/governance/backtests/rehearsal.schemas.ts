import { z } from 'zod';
import { timeOutput, timeRangeOutput } from '../../platform/http/schemas.ts';
import { traceSchema } from '../comparisons/comparisons.schemas.ts';

export const rehearsalSummarySchema = z
  .object({
    status: z
      .enum(['no-history', 'testing', 'failed', 'done'])
      .describe(
        'With no-history, it learned from all that is stored. While testing, ask again. Until done, nothing is counted.',
      ),
    error: z.string().nullable().describe('Why it failed. Otherwise null.'),
    calls: z.int().describe('The incidents that would have opened, had nobody reviewed them.'),
    unexplainedCalls: z
      .int()
      .describe('Those that began outside every logged failure or repair and confirmed fault.'),
    unexplainedAlarmMs: z.number().describe('How long those were in alarm.'),
    loggedFailures: z.int().describe("All that the machine's log holds."),
    testedFailures: z.int().describe('Those whose run-up it watched.'),
    caughtFailures: z.int().describe('Those before which a call began.'),
    learnedFailures: z
      .int()
      .describe('Those whose time it learned as healthy, as they were logged after its training.'),
    runningMs: z.number().describe('The tested time in which the machine was not known to be stopped.'),
    watchedMs: z.number().describe('How much of that it could have called in.'),
    healthyMs: z
      .number()
      .describe('About how much of the watched time lies outside the known failures and repairs.'),
  })
  .meta({
    id: 'RehearsalSummary',
    description: 'What a version would have said of the history that it did not learn from.',
  });
export type RehearsalSummary = z.output<typeof rehearsalSummarySchema>;

const callSchema = z
  .object({
    from: timeOutput.describe('When the incident would have begun.'),
    to: timeOutput.describe('Its last row in alarm.'),
    kind: z
      .enum(['fault', 'outside-range'])
      .describe('Outside-range asks for the model to be taught, not for a repair.'),
    tag: z.string().describe('The name of the tag that led it.'),
    direction: z.enum(['high', 'low']).describe('Which way that tag went.'),
    explanation: z
      .string()
      .nullable()
      .describe('The known failure or repair in whose time it began. Null if there is none.'),
  })
  .meta({ id: 'RehearsedCall' });

const failureSchema = z
  .object({
    id: z.uuid().describe('Its entry in the failure log.'),
    time: timeOutput.describe('When the machine failed.'),
    description: z.string().describe('What the log says of it.'),
    keptOut: timeRangeOutput.describe('From the start of its run-up until the machine was back in service.'),
    outcome: z
      .enum(['caught', 'already-open', 'late', 'missed', 'learned', 'not-watched'])
      .describe(
        'A call began in the run-up, was open from before it, or began after the failure; none came; the run-up was trained on; or its later half was not watched.',
      ),
    leadMs: z
      .number()
      .nullable()
      .describe('How long before the failure that call began. Negative if late, and null without a call.'),
  })
  .meta({ id: 'RehearsedFailure' });
export type RehearsedFailure = z.output<typeof failureSchema>;

export const rehearsalSchema = z
  .object({
    summary: rehearsalSummarySchema.describe('How far it has got, and its totals.'),
    ranges: z.array(timeRangeOutput).describe('The time that was scored, each range from a fresh state.'),
    calls: z.array(callSchema).describe('The incidents that would have opened, oldest first.'),
    failures: z.array(failureSchema).describe("The machine's logged failures, oldest first."),
    trace: traceSchema.nullable().describe('The scores, for a chart. Null until it is done.'),
  })
  .meta({ id: 'Rehearsal' });
export type RehearsalView = z.output<typeof rehearsalSchema>;
