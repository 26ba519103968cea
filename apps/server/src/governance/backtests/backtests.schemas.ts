import { z } from 'zod';
import { pageOf, pageQuery } from '../../platform/database/paging.ts';
import { jsonObject, timeOutput, timeRangeInput, timeRangeOutput } from '../../platform/http/schemas.ts';
import { jobSchema } from '../../core/jobs/jobs.schemas.ts';
import { healthyRanges } from '../../modelling/versions/versions.schemas.ts';

const MAX_CANDIDATES = 16;

export const backtestInput = z
  .strictObject({
    modelId: z.uuid().describe('The model whose tags and settings are tested.'),
    test: timeRangeInput.describe('The time to score.'),
    faults: z
      .array(timeRangeInput)
      .max(1_000)
      .default([])
      .describe(
        "Known faults, beside the asset's confirmed and logged ones. All other time counts as healthy.",
      ),
    ranges: healthyRanges.optional().describe('Healthy time for the detectors to learn from.'),
    detectors: z
      .array(
        z.strictObject({
          detector: z.string().describe('An id from `GET detectors`.'),
          params: jsonObject
            .optional()
            .describe(
              "As its `paramsSchema` says. By default the model's own for the model's detector, and else the detector's defaults.",
            ),
        }),
      )
      .max(MAX_CANDIDATES)
      .default([])
      .describe('Detectors to train on `ranges` for this backtest alone.'),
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
    detectionRate: rate.describe(
      'The share of the faulty rows that were in alarm, from 0 to 1. Null if none was faulty.',
    ),
    falseAlarmRate: rate.describe(
      'The share of the healthy rows that were in alarm, from 0 to 1. Null if none was healthy.',
    ),
    precision: rate.describe(
      'The share of the rows in alarm that were faulty, from 0 to 1. Null if none was in alarm.',
    ),
    f1: rate.describe(
      'The harmonic mean of detection rate and precision: 1 is best. Null if no row was faulty.',
    ),
    incidents: z.int().describe('Faults in the tested time.'),
    incidentsCaught: z.int().describe('How many of those faults had a row in alarm.'),
    medianDelayMs: rate.describe(
      "The median time from a caught fault's start to its first alarm, in milliseconds. Null if none was caught.",
    ),
    falseIncidents: z.int().describe('How many alarms began in healthy time.'),
    falseIncidentsPerMonth: rate.describe(
      'Those alarms for each 30 days of healthy running. Null if there was none.',
    ),
  })
  .meta({
    id: 'Evaluation',
    description:
      'Row for row, with no point adjustment. A rate is null when there is nothing to take it over.',
  });

export const outcomeSchema = z
  .object({
    name: z.string().describe('What was tested: a detector\'s id, or a version such as "Version 3".'),
    detector: z.string().describe('The id of the detector that scored the rows.'),
    versionId: z
      .uuid()
      .nullable()
      .describe('The stored version that was tested. Null for a detector trained for this backtest.'),
    evaluation: evaluationSchema
      .nullable()
      .describe('How its alarms match the known faults. Null if it could not be tested.'),
    alarms: z.array(timeRangeOutput).describe('When it was in alarm: the first 500 alarms.'),
    incidents: z
      .array(
        timeRangeOutput.extend({
          tag: z.string().describe('The name of the tag that leads the incident.'),
          direction: z
            .enum(['high', 'low'])
            .describe('Whether that tag read above or below its expected value.'),
          isFalse: z.boolean().describe('It began in time that counts as healthy.'),
        }),
      )
      .optional()
      .describe(
        'The first 500 that it would have opened, had nobody reviewed them. A backtest of release 0.1.0 has none.',
      ),
    error: z.string().nullable().describe('Why this candidate could not be tested. Null if it was.'),
  })
  .meta({ id: 'BacktestOutcome' });
export type Outcome = z.output<typeof outcomeSchema>;

export type Findings = Pick<Outcome, 'evaluation' | 'alarms' | 'incidents'>;

export const backtestSchema = jobSchema
  .pick({ status: true, progress: true, error: true, createdBy: true })
  .extend({
    id: z.uuid().describe('Names this backtest in `backtests/{id}`, and its job in `jobs/{id}`.'),
    modelId: z.uuid().describe('The model that is tested.'),
    assetId: z.uuid().nullable().describe('The machine that the model watches.'),
    createdAt: timeOutput.describe('When it was asked for.'),
    test: timeRangeOutput.describe('The time that is scored.'),
    faults: z
      .array(timeRangeOutput)
      .describe("The known faults that reach into that time: those given, and the asset's confirmed ones."),
    outcomes: z
      .array(outcomeSchema)
      .describe('One for each version and detector tested. Empty until it has succeeded.'),
  })
  .meta({ id: 'Backtest' });
export type Backtest = z.input<typeof backtestSchema>;
export const backtestPage = pageOf(backtestSchema);

export const backtestsQuery = pageQuery.extend({
  modelId: z.uuid().optional().describe('Only the backtests of this model.'),
});
export type BacktestsQuery = z.output<typeof backtestsQuery>;
