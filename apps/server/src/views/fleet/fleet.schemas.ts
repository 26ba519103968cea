import { z } from 'zod';
import { timeOutput } from '../../platform/http/schemas.ts';
import { chartValues } from '../../data/samples/samples.schemas.ts';
import { versionState } from '../../modelling/versions/versions.schemas.ts';
import { interruptionSchema, verdictSchema } from '../../monitoring/incidents/records/incidents.schemas.ts';

/** Worst first. */
export const HEALTH_STATES = [
  'alarm',
  'warning',
  'no-data',
  'outside-trained-range',
  'healthy',
  'stopped',
  'not-monitored',
] as const;
export type HealthState = (typeof HEALTH_STATES)[number];

const MAX_TRENDS = 100;

const healthState = z.enum(HEALTH_STATES).meta({ id: 'HealthState' });

const modelStateSchema = z.object({
  modelId: z.uuid(),
  versionId: z.uuid(),
  name: z.string(),
  state: healthState,
  fault: z
    .object({
      id: z.uuid(),
      title: z.string(),
      level: z.enum(['warning', 'alarm']),
      interruption: interruptionSchema.nullable(),
      verdict: verdictSchema.nullable(),
    })
    .nullable()
    .describe(
      'The incident that is still in alarm, even if closed or shelved. Under maintenance an alarm has none.',
    ),
  ratio: z.number().nullable().describe('The newest score over its limit.'),
  lastRowAt: timeOutput.nullable(),
  silent: z
    .boolean()
    .describe('Nothing has been scored for 15 minutes, or for 5 intervals if that is longer.'),
  blind: z
    .object({ id: z.uuid(), title: z.string(), partial: z.boolean() })
    .nullable()
    .describe('Its open blind spell.'),
  tagsOut: z.array(z.string()).describe('Missing or stuck, and not muted.'),
  tagsMuted: z.array(z.string()),
  tagsOutsideRange: z.array(z.string()),
  error: z.string().nullable().describe('Why scoring has stopped.'),
});
export type ModelState = z.output<typeof modelStateSchema>;

const machineSchema = z
  .object({
    assetId: z.uuid(),
    state: healthState.describe('That of its worst live model.'),
    models: z.array(modelStateSchema).describe('Its live models, worst first.'),
    drafts: z
      .array(
        z.object({
          modelId: z.uuid().describe('The model.'),
          modelName: z.string().describe("The model's name."),
          versionId: z.uuid().nullable().describe('Its newest version. Null until it is trained.'),
          state: versionState.nullable().describe("That version's state."),
        }),
      )
      .describe('Its models that are not trained yet, or whose newest version is on its way to live.'),
    incidentCount: z.int().describe('Incidents in the inbox: not closed and not shelved.'),
    incident: z
      .object({ id: z.uuid(), title: z.string(), startedAt: timeOutput })
      .nullable()
      .describe('The most pressing of those.'),
  })
  .meta({ id: 'Machine' });
export type Machine = z.output<typeof machineSchema>;

export const fleetSchema = z.object({ machines: z.array(machineSchema) }).meta({ id: 'Fleet' });
export type Fleet = z.output<typeof fleetSchema>;

export const fleetQuery = z.object({
  assetId: z.uuid().optional().describe('Machines at this asset or below it.'),
});
export type FleetQuery = z.output<typeof fleetQuery>;

export const trendsQuery = z.object({
  modelIds: z
    .preprocess(
      (ids) => ids && [ids].flat(),
      z.array(z.uuid('Expected the id of a model.'), 'Name at least one model.').max(MAX_TRENDS),
    )
    .describe('Repeat it for each model.'),
});
export type TrendsQuery = z.output<typeof trendsQuery>;

export const trendsSchema = z
  .object({
    trends: z.array(
      z.object({
        modelId: z.uuid(),
        spanMs: z
          .number()
          .describe(
            'Up to the last scored row: a day, or 1,440 rows if that is shorter, but at least 48 rows.',
          ),
        ratios: chartValues.describe('The highest score over its limit in each bucket, oldest first.'),
      }),
    ),
  })
  .meta({ id: 'FleetTrends' });
export type Trends = z.output<typeof trendsSchema>;
