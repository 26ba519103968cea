import { z } from 'zod';
import { timeInput, timeOutput } from '../../platform/http/schemas.ts';

export const comparisonQuery = z.object({
  candidateId: z.uuid().describe('The version to judge.'),
  baselineId: z
    .uuid()
    .optional()
    .describe(
      "The version to judge it against. By default the model's live version, or else the candidate's parent.",
    ),
});
export type ComparisonQuery = z.output<typeof comparisonQuery>;

export const flagSchema = z
  .object({
    kind: z
      .enum(['misses-fault', 'less-sensitive', 'holds-doubtful-rows'])
      .describe(
        'The version misses a confirmed fault, needs a clearly larger change to alarm, or learned from time that is now in doubt.',
      ),
    message: z.string().describe('The warning, in words to show to an approver.'),
  })
  .meta({ id: 'Flag' });
export type Flag = z.output<typeof flagSchema>;

const replaySchema = z
  .object({
    hasData: z
      .boolean()
      .describe("False if the incident's samples are not stored, so that nothing can be said."),
    firstAlarmAt: timeOutput
      .nullable()
      .describe('When the version first alarms in that time. Null if it does not, or there is no data.'),
  })
  .meta({ id: 'Replay', description: "How a version fares on a reviewed incident's rows." });
export type Replay = z.output<typeof replaySchema>;

const replayedIncidentSchema = z
  .object({
    incidentId: z.uuid().describe('The reviewed incident whose time was scored again.'),
    title: z.string().describe('Its failure mode or title, with its number.'),
    isFault: z.boolean().describe('True for a confirmed fault; false for a false alarm or a new normal.'),
    from: timeOutput.describe('The start of the time that the verdict covers.'),
    to: timeOutput.describe('The end of that time.'),
    candidate: replaySchema.describe('Whether and when the candidate alarms in it.'),
    baseline: replaySchema
      .nullable()
      .describe('Whether and when the baseline alarms in it. Null if there is no baseline.'),
  })
  .meta({ id: 'ReplayedIncident' });
export type ReplayedIncident = z.output<typeof replayedIncidentSchema>;

const step = z.number().nullable().describe("The smallest step caught, in the tag's unit. Null if none was.");

export const tagSensitivitySchema = z
  .object({
    tag: z.string().describe('The name of the tag that steps were added to.'),
    unit: z.string().describe('The unit of the two steps. Empty if the tag has none.'),
    baseline: step.describe(
      "The smallest step that the baseline catches, in the tag's unit. Null if it caught none.",
    ),
    candidate: step.describe(
      "The smallest step that the candidate catches, in the tag's unit. Null if it caught none.",
    ),
    isWorse: z
      .boolean()
      .describe(
        'The candidate needs a step at least three times as large, or catches none where the baseline does.',
      ),
  })
  .meta({ id: 'SensitivityChange' });
export type SensitivityChange = z.output<typeof tagSensitivitySchema>;

export const comparisonSchema = z
  .object({
    candidateId: z.uuid().describe('The version that is judged.'),
    baselineId: z
      .uuid()
      .nullable()
      .describe('The version that it is judged against. Null if there is none to compare with.'),
    differences: z
      .array(
        z.object({
          field: z
            .string()
            .describe('Its dotted path, such as `settings.alpha`. `limit` is the alarm threshold.'),
          baseline: z.unknown().describe("The baseline's value. Null if it has none."),
          candidate: z.unknown().describe("The candidate's value. Null if it has none."),
        }),
      )
      .describe('Each setting or training fact in which the two differ.'),
    incidents: z
      .array(replayedIncidentSchema)
      .describe("The model's reviewed incidents, newest first: up to 50 faults and 50 that were none."),
    sensitivity: z
      .array(tagSensitivitySchema)
      .describe('The smallest step that each version catches, by tag. Empty unless both were measured.'),
    flags: z.array(flagSchema).describe('Warnings to read before approving the candidate.'),
  })
  .meta({ id: 'Comparison' });
export type Comparison = z.output<typeof comparisonSchema>;

export const traceQuery = z
  .object({
    versionId: z.uuid().describe('The version to score with. It need not be deployed.'),
    from: timeInput.describe('The start of the time to score.'),
    to: timeInput.describe('Its end. The time may hold up to 50,000 rows.'),
    buckets: z.coerce
      .number()
      .int()
      .min(1)
      .max(5_000)
      .default(800)
      .describe("The most equal parts to sum the time up in, such as a chart's width in pixels."),
  })
  .refine(({ from, to }) => from <= to, { path: ['to'], error: 'must not be before from' });
export type TraceQuery = z.output<typeof traceQuery>;

export const traceSchema = z
  .object({
    bucketMs: z.number().describe('The length of each bucket, in milliseconds.'),
    times: z
      .array(z.number())
      .describe('The start of each bucket that has rows, in milliseconds since 1970.'),
    ratio: z
      .array(z.number().nullable())
      .describe(
        'For each bucket, its highest score as a multiple of the alarm threshold. Null if no row was scored.',
      ),
    alarm: z.array(z.boolean()).describe('For each bucket, whether any of its rows was in alarm.'),
    rows: z.int().describe('How many rows the time holds.'),
    rowsInAlarm: z.int().describe('How many of them were in alarm.'),
    rowsOutsideRange: z.int().describe('How many of them lay outside the trained range.'),
  })
  .meta({ id: 'ScoreTrace' });
export type Trace = z.output<typeof traceSchema>;
