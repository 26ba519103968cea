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

export const modelStateSchema = z.object({
  modelId: z.uuid().describe('The model that this state is of.'),
  versionId: z.uuid().describe('Its live version.'),
  name: z.string().describe('What the model is called.'),
  state: healthState.describe(
    'What it says of the machine now. An incident that is in alarm counts before the newest row.',
  ),
  fault: z
    .object({
      id: z.uuid().describe('Names the incident in `incidents/{id}`.'),
      title: z.string().describe('What is wrong now.'),
      level: z.enum(['warning', 'alarm']).describe('The highest level that it has reached.'),
      interruption: interruptionSchema
        .nullable()
        .describe('Why its alarm cannot be judged now. Null if it can.'),
      verdict: verdictSchema.nullable().describe('What its review found. Null if it has no verdict.'),
    })
    .nullable()
    .describe(
      'The incident that is still in alarm, even if closed or shelved. Null if there is none, as with an alarm under maintenance.',
    ),
  ratio: z
    .number()
    .nullable()
    .describe('The newest score as a multiple of the alarm threshold. Null if the newest row has no score.'),
  lastRowAt: timeOutput.nullable().describe('The time of the newest scored row. Null if there is none.'),
  silent: z
    .boolean()
    .describe('Nothing has been scored for 15 minutes, or for 5 intervals if that is longer.'),
  blind: z
    .object({
      id: z.uuid().describe('Names the spell in `blind-spells/{id}`.'),
      title: z.string().describe('Why it cannot see, in a few words.'),
      partial: z.boolean().describe('The model still judges the machine by its other tags.'),
    })
    .nullable()
    .describe('Its open blind spell. Null if it has none.'),
  tagsOut: z.array(z.string()).describe('The names of the tags that are missing or stuck, and not muted.'),
  tagsMuted: z.array(z.string()).describe('The names of the tags that are muted.'),
  tagsOutsideRange: z
    .array(z.string())
    .describe('The names of the tags that are outside their trained range.'),
  error: z.string().nullable().describe('Why scoring has stopped. Null if it has not.'),
});
export type ModelState = z.output<typeof modelStateSchema>;

const machineSchema = z
  .object({
    assetId: z.uuid().describe('The machine that this state is of.'),
    state: healthState.describe('The state of its worst live model, or `not-monitored` if it has none.'),
    models: z.array(modelStateSchema).describe('Its live models, worst first.'),
    drafts: z
      .array(
        z.object({
          modelId: z.uuid().describe('The model that the draft belongs to.'),
          modelName: z.string().describe('What that model is called.'),
          versionId: z.uuid().nullable().describe('Its newest version. Null until it is trained.'),
          state: versionState
            .nullable()
            .describe('Where that version stands in review. Null until it is trained.'),
        }),
      )
      .describe('Its models that are not trained yet, or whose newest version is on its way to live.'),
    incidentCount: z.int().describe('How many of its incidents are in the inbox.'),
    incident: z
      .object({
        id: z.uuid().describe('Names the incident in `incidents/{id}`.'),
        title: z.string().describe('What is wrong now.'),
        startedAt: timeOutput.describe('When its first alarm began.'),
      })
      .nullable()
      .describe('The most pressing of those. Null if there is none.'),
  })
  .meta({ id: 'Machine' });
export type Machine = z.output<typeof machineSchema>;

export const fleetSchema = z
  .object({ machines: z.array(machineSchema).describe('Each machine that you may see, worst first.') })
  .meta({ id: 'Fleet' });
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
    .describe('The id of a live model. Repeat it for each model.'),
});
export type TrendsQuery = z.output<typeof trendsQuery>;

export const trendsSchema = z
  .object({
    trends: z
      .array(
        z.object({
          modelId: z.uuid().describe('The model whose live version gave the scores.'),
          spanMs: z
            .number()
            .describe(
              'The milliseconds covered, up to the last scored row: a day, or 1,440 rows if that is shorter, but at least 48 rows.',
            ),
          ratios: chartValues.describe(
            "Each bucket's highest score as a multiple of the alarm threshold, oldest first. Null where nothing was scored.",
          ),
        }),
      )
      .describe('The recent scores of each live model that was asked for.'),
  })
  .meta({ id: 'FleetTrends' });
export type Trends = z.output<typeof trendsSchema>;
