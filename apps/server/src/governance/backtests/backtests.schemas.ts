import { z } from 'zod';
import { pageOf, pageQuery } from '../../platform/database/paging.ts';
import { jsonObject, timeOutput, timeRangeInput, timeRangeOutput } from '../../platform/http/schemas.ts';
import { jobSchema } from '../../core/jobs/jobs.schemas.ts';
import { healthyRanges } from '../../modelling/versions/versions.schemas.ts';

const MAX_CANDIDATES = 16;

export const backtestInput = z
  .strictObject({
    modelId: z.uuid(),
    test: timeRangeInput.describe('The time to score.'),
    faults: z
      .array(timeRangeInput)
      .max(1_000)
      .default([])
      .describe("Known faults, beside the asset's confirmed ones. All other time counts as healthy."),
    ranges: healthyRanges.optional().describe('Healthy time for the detectors to learn from.'),
    detectors: z
      .array(z.strictObject({ detector: z.string(), params: jsonObject.optional() }))
      .max(MAX_CANDIDATES)
      .default([]),
    versionIds: z
      .array(z.uuid())
      .max(MAX_CANDIDATES)
      .default([])
      .describe('Trained versions to score as they are.'),
  })
  .refine(({ detectors, versionIds }) => detectors.length + versionIds.length > 0, {
    path: ['detectors'],
    error: 'name at least one detector or version',
  })
  .refine(({ detectors, ranges }) => detectors.length === 0 || ranges, {
    path: ['ranges'],
    error: 'detectors need healthy ranges to learn from',
  });
export type BacktestInput = z.output<typeof backtestInput>;

const rate = z.number().nullable();

const evaluationSchema = z
  .object({
    detectionRate: rate,
    falseAlarmRate: rate,
    precision: rate,
    f1: rate,
    incidents: z.int().describe('Faults in the tested time.'),
    incidentsCaught: z.int(),
    medianDelayMs: rate,
    falseIncidents: z.int(),
    falseIncidentsPerMonth: rate,
  })
  .meta({
    id: 'Evaluation',
    description:
      'Row for row, with no point adjustment. A rate is null when there is nothing to take it over.',
  });

export const outcomeSchema = z
  .object({
    name: z.string(),
    detector: z.string(),
    versionId: z.uuid().nullable(),
    evaluation: evaluationSchema.nullable(),
    alarms: z.array(timeRangeOutput).describe('The first 500 runs of alarms.'),
    incidents: z
      .array(
        timeRangeOutput.extend({
          tag: z.string(),
          direction: z.enum(['high', 'low']),
          isFalse: z.boolean().describe('It began in time that counts as healthy.'),
        }),
      )
      .optional()
      .describe(
        'The first 500 that it would have opened, had nobody reviewed them. A backtest of release 0.1.0 has none.',
      ),
    error: z.string().nullable().describe('Why this candidate could not be tested.'),
  })
  .meta({ id: 'BacktestOutcome' });
export type Outcome = z.output<typeof outcomeSchema>;

export type Findings = Pick<Outcome, 'evaluation' | 'alarms' | 'incidents'>;

export const backtestSchema = jobSchema
  .pick({ status: true, progress: true, error: true, createdBy: true })
  .extend({
    id: z.uuid().describe("Also its job's id."),
    modelId: z.uuid(),
    assetId: z.uuid().nullable(),
    createdAt: timeOutput,
    test: timeRangeOutput,
    faults: z.array(timeRangeOutput),
    outcomes: z.array(outcomeSchema).describe('Empty until it has succeeded.'),
  })
  .meta({ id: 'Backtest' });
export type Backtest = z.input<typeof backtestSchema>;
export const backtestPage = pageOf(backtestSchema);

export const backtestsQuery = pageQuery.extend({ modelId: z.uuid().optional() });
export type BacktestsQuery = z.output<typeof backtestsQuery>;
