import { z } from 'zod';
import { timeInput, timeOutput } from '../../platform/http/schemas.ts';

export const comparisonQuery = z.object({
  candidateId: z.uuid(),
  baselineId: z
    .uuid()
    .optional()
    .describe("By default the model's live version, or else the candidate's parent."),
});
export type ComparisonQuery = z.output<typeof comparisonQuery>;

export const flagSchema = z
  .object({ kind: z.enum(['misses-fault', 'less-sensitive', 'holds-doubtful-rows']), message: z.string() })
  .meta({ id: 'Flag' });
export type Flag = z.output<typeof flagSchema>;

const replaySchema = z
  .object({ hasData: z.boolean(), firstAlarmAt: timeOutput.nullable() })
  .meta({ id: 'Replay', description: "How a version fares on a reviewed incident's rows." });
export type Replay = z.output<typeof replaySchema>;

const replayedIncidentSchema = z
  .object({
    incidentId: z.uuid(),
    title: z.string(),
    isFault: z.boolean().describe('Otherwise it was judged a false alarm, or a new normal.'),
    from: timeOutput,
    to: timeOutput,
    candidate: replaySchema,
    baseline: replaySchema.nullable(),
  })
  .meta({ id: 'ReplayedIncident' });
export type ReplayedIncident = z.output<typeof replayedIncidentSchema>;

const step = z.number().nullable().describe("The smallest step caught, in the tag's unit. Null if none was.");

export const tagSensitivitySchema = z
  .object({
    tag: z.string(),
    unit: z.string(),
    baseline: step,
    candidate: step,
    isWorse: z.boolean().describe('Clearly so.'),
  })
  .meta({ id: 'SensitivityChange' });
export type SensitivityChange = z.output<typeof tagSensitivitySchema>;

export const comparisonSchema = z
  .object({
    candidateId: z.uuid(),
    baselineId: z.uuid().nullable(),
    differences: z.array(z.object({ field: z.string(), baseline: z.unknown(), candidate: z.unknown() })),
    incidents: z.array(replayedIncidentSchema),
    sensitivity: z.array(tagSensitivitySchema),
    flags: z.array(flagSchema),
  })
  .meta({ id: 'Comparison' });
export type Comparison = z.output<typeof comparisonSchema>;

export const traceQuery = z
  .object({
    versionId: z.uuid(),
    from: timeInput,
    to: timeInput,
    buckets: z.coerce.number().int().min(1).max(5_000).default(800),
  })
  .refine(({ from, to }) => from <= to, { path: ['to'], error: 'must not be before from' });
export type TraceQuery = z.output<typeof traceQuery>;

export const traceSchema = z
  .object({
    bucketMs: z.number(),
    times: z
      .array(z.number())
      .describe('The start of each bucket that has rows, in milliseconds since 1970.'),
    ratio: z
      .array(z.number().nullable())
      .describe('The highest score over its limit, so that 1 is the limit.'),
    alarm: z.array(z.boolean()),
    rows: z.int(),
    rowsInAlarm: z.int(),
    rowsOutsideRange: z.int(),
  })
  .meta({ id: 'ScoreTrace' });
export type Trace = z.output<typeof traceSchema>;
