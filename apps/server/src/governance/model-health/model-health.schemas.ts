import { z } from 'zod';
import { pageOf, pageQuery } from '../../platform/database/paging.ts';
import { timeOutput } from '../../platform/http/schemas.ts';

export const healthQuery = pageQuery.extend({
  modelId: z.uuid().optional(),
  assetId: z.uuid().optional().describe('Models on this asset or below it.'),
  days: z.coerce.number().int().min(1).max(90).default(7).describe('Counted back from the last scored row.'),
});
export type HealthQuery = z.output<typeof healthQuery>;

const share = z.number().nullable();

export const healthSchema = z
  .object({
    modelId: z.uuid(),
    modelName: z.string(),
    assetId: z.uuid(),
    versionId: z.uuid(),
    number: z.int(),
    scoredTo: timeOutput,
    runningRows: z.int(),
    watched: share.describe(
      'The share of running time in which it could have raised an alarm. Time without data counts as running.',
    ),
    alarmRate: share.describe('Of the rows that could alarm, leaving out confirmed faults.'),
    expectedAlarmRate: z.number(),
    outsideRange: share.describe('The share of running rows outside the trained range.'),
    degraded: share.describe('The share of running rows scored without some tag.'),
    ageMs: z.number().describe('Since the newest row that it learned from.'),
    missingTags: z.array(z.string()).describe('Missing or stuck at the last scored row.'),
    falseAlarms: z.int().describe("The version's incidents that were closed as false alarms."),
    concerns: z.array(
      z.object({
        kind: z.enum([
          'alarm-rate',
          'outside-range',
          'age',
          'missing-tags',
          'doubtful-rows',
          'failing',
          'unwatched',
        ]),
        message: z.string(),
      }),
    ),
  })
  .meta({ id: 'ModelHealth' });
export type ModelHealth = z.output<typeof healthSchema>;
export const healthPage = pageOf(healthSchema);
