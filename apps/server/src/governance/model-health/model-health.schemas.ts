import { z } from 'zod';
import { pageOf, pageQuery } from '../../platform/database/paging.ts';
import { timeOutput } from '../../platform/http/schemas.ts';

export const healthQuery = pageQuery.extend({
  search: z.string().max(200).optional().describe("Part of a model's name, or of an asset's."),
  modelId: z.uuid().optional().describe('Only the live version of this model.'),
  assetId: z.uuid().optional().describe('Models on this asset or below it.'),
  days: z.coerce
    .number()
    .int()
    .min(1)
    .max(90)
    .default(7)
    .describe('How many days the figures cover, counted back from the last scored row.'),
});
export type HealthQuery = z.output<typeof healthQuery>;

const share = z.number().nullable();

export const healthSchema = z
  .object({
    modelId: z.uuid().describe('The model that these figures are on.'),
    modelName: z.string().describe('What the model is called.'),
    assetId: z.uuid().describe('The machine that it watches.'),
    versionId: z.uuid().describe('Its live version.'),
    number: z.int().describe("That version's number within the model."),
    scoredTo: timeOutput.describe('Every row up to this time has been scored.'),
    runningRows: z
      .int()
      .describe(
        'How many rows of those days were scored while the machine ran, leaving out confirmed faults.',
      ),
    watched: share.describe(
      'The share of running time, from 0 to 1, in which it could have raised an alarm. Time without data counts as running. Null if there was none.',
    ),
    alarmRate: share.describe(
      'The share in alarm, from 0 to 1, of the running rows within the trained range. Null if there were none.',
    ),
    expectedAlarmRate: z
      .number()
      .describe('The share of healthy rows that training expected to be in alarm.'),
    outsideRange: share.describe(
      'The share of running rows outside the trained range, from 0 to 1. Null if there were no running rows.',
    ),
    degraded: share.describe(
      'The share of running rows scored without some tag, from 0 to 1. Null if there were no running rows.',
    ),
    ageMs: z.number().describe('Milliseconds since the newest row that it learned from.'),
    missingTags: z
      .array(z.string())
      .describe('The names of the tags that were missing or stuck at the last scored row.'),
    falseAlarms: z.int().describe("How many of the version's incidents were closed as false alarms."),
    concerns: z
      .array(
        z.object({
          kind: z
            .enum([
              'alarm-rate',
              'outside-range',
              'age',
              'missing-tags',
              'doubtful-rows',
              'failing',
              'unwatched',
            ])
            .describe('Which check raised the concern.'),
          message: z.string().describe('The concern, in words to show to a person.'),
        }),
      )
      .describe('What needs attention. Empty if the version still fits.'),
  })
  .meta({ id: 'ModelHealth' });
export type ModelHealth = z.output<typeof healthSchema>;
export const healthPage = pageOf(healthSchema);
