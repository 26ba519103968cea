import { ROW_STATUSES, TAG_STATUSES } from '@prodrome/engine';
import { z } from 'zod';
import { pageOf, pageQuery } from '../../platform/database/paging.ts';
import { timeInput, timeOutput } from '../../platform/http/schemas.ts';
import { chartQuery, chartTimes, chartValues } from '../../data/samples/samples.schemas.ts';

export const MAX_CHART_TAGS = 200;

const rowStatus = z.enum(ROW_STATUSES).meta({ id: 'RowStatus' });
const tagStatus = z.enum(TAG_STATUSES).meta({ id: 'TagStatus' });
const verdict = {
  time: timeOutput,
  score: z.number().nullable(),
  limit: z.number().nullable(),
  alarm: z.boolean(),
  status: rowStatus,
};

export const scoresQuery = pageQuery.extend({
  versionId: z.uuid(),
  from: timeInput.optional(),
  to: timeInput.optional(),
});
export type ScoresQuery = z.output<typeof scoresQuery>;

export const scoreSchema = z
  .object({
    versionId: z.uuid(),
    ...verdict,
    exceeds: z.boolean(),
    topTag: z.string().nullable(),
    actual: chartValues.describe("In the order of the version's source.tags, as are the next three."),
    expected: chartValues,
    contributions: chartValues,
    tagStatus: z.array(tagStatus),
  })
  .meta({ id: 'Score' });
export type Score = z.output<typeof scoreSchema>;
export const scorePage = pageOf(scoreSchema);

export const scoreChartQuery = chartQuery.extend({
  versionId: z.uuid(),
  tags: z
    .preprocess((tags) => [tags].flat(), z.array(z.string()).max(MAX_CHART_TAGS))
    .optional()
    .describe(`Repeat it for each tag. By default the first ${MAX_CHART_TAGS}; an empty one for none.`),
});
export type ScoreChartQuery = z.output<typeof scoreChartQuery>;

export const scoreChartSchema = z
  .object({
    bucketMs: z.number(),
    intervalMs: z.number(),
    times: chartTimes,
    score: chartValues.describe('The highest in each bucket.'),
    limit: chartValues,
    alarm: z.array(z.boolean()),
    status: z.array(rowStatus),
    tags: z.array(
      z.object({
        tag: z.string(),
        unit: z.string(),
        band: z
          .object({ low: z.number(), high: z.number() })
          .nullable()
          .describe('Add to expected for the healthy band.'),
        min: chartValues,
        mean: chartValues,
        max: chartValues,
        expected: chartValues,
        contribution: chartValues,
        status: z.array(tagStatus),
      }),
    ),
  })
  .meta({ id: 'ScoreChart' });
export type ScoreChart = z.output<typeof scoreChartSchema>;

export const watchSchema = z
  .object({
    deploymentId: z.uuid(),
    versionId: z.uuid(),
    modelId: z.uuid(),
    assetId: z.uuid(),
    role: z.enum(['live', 'shadow']),
    watermark: timeOutput.describe('Every row up to this time has been scored.'),
    latest: z
      .object({ ...verdict, tagIssues: z.array(z.object({ tag: z.string(), status: tagStatus })) })
      .nullable(),
    silent: z
      .boolean()
      .describe('No scored row is newer than 15 minutes, or five intervals if that is longer.'),
    error: z.string().nullable().describe('Why scoring last failed. It is tried again every 10 minutes.'),
    scoredAt: timeOutput.nullable(),
  })
  .meta({ id: 'Watch' });
export const watchPage = pageOf(watchSchema);

export const watchesQuery = pageQuery.extend({ modelId: z.uuid().optional() });
export type WatchesQuery = z.output<typeof watchesQuery>;
