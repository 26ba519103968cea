import { z } from 'zod';
import { pageOf, pageQuery } from '../database/paging.ts';
import { timeOutput } from '../http/schemas.ts';

export const contributionSchema = z
  .object({
    tag: z.string(),
    direction: z.enum(['high', 'low']),
    share: z.number().describe('From 0 to 1.'),
    deviation: z.number().describe("Mean of actual less expected, in the tag's unit."),
    actual: z.number().nullable(),
    expected: z.number().nullable(),
    since: timeOutput.nullable().describe('When it first left its healthy band.'),
    timeToLimit: z
      .object({ limit: z.number(), earliestMs: z.number(), latestMs: z.number() })
      .nullable()
      .describe('Counted from lastAlarmAt.'),
  })
  .meta({ id: 'Contribution' });

export const incidentSchema = z
  .object({
    id: z.uuid(),
    modelId: z.uuid(),
    versionId: z.uuid(),
    assetId: z.uuid(),
    startedAt: timeOutput,
    endedAt: timeOutput.nullable().describe('Null while the alarm holds.'),
    lastAlarmAt: timeOutput,
    level: z.enum(['warning', 'alarm']),
    looksLike: z.enum(['process', 'sensor']),
    peakScore: z.number(),
    limit: z.number(),
    contributions: z.array(contributionSchema),
    tagsOut: z.array(z.string()),
  })
  .meta({ id: 'Incident' });
export const incidentPage = pageOf(incidentSchema);

export const incidentsQuery = pageQuery.extend({
  assetId: z.uuid().optional().describe('Incidents on this asset or below it.'),
  modelId: z.uuid().optional(),
  versionId: z.uuid().optional(),
});
export type IncidentsQuery = z.output<typeof incidentsQuery>;
