import { ROW_STATUSES, TAG_STATUSES } from '@prodrome/engine';
import { z } from 'zod';
import { pageOf, pageQuery } from '../../platform/database/paging.ts';
import { timeInput, timeOutput } from '../../platform/http/schemas.ts';
import { chartQuery, chartTimes, chartValues } from '../../data/samples/samples.schemas.ts';

export const MAX_CHART_TAGS = 200;

const rowStatus = z.enum(ROW_STATUSES).meta({ id: 'RowStatus' });
const tagStatus = z.enum(TAG_STATUSES).meta({ id: 'TagStatus' });
const verdict = {
  time: timeOutput.describe('The time in the data that the row is for.'),
  score: z
    .number()
    .nullable()
    .describe(
      'How far the row is from healthy, after smoothing; higher is worse. Null if it was not scored.',
    ),
  limit: z
    .number()
    .nullable()
    .describe(
      'The alarm threshold for this row. It is raised while tags are out, or the context is past its trained range. Null if there is none.',
    ),
  alarm: z.boolean().describe('The alarm rule holds at this row.'),
  status: rowStatus.describe(
    '`degraded` was scored without some tag, and `outside-range` in conditions that training did not see. `stopped`, `settling` and `no-data` were not scored.',
  ),
};

export const scoresQuery = pageQuery.extend({
  versionId: z.uuid().describe('The version whose scores to list.'),
  from: timeInput.optional().describe('Only scores at or after this time.'),
  to: timeInput.optional().describe('Only scores at or before this time.'),
});
export type ScoresQuery = z.output<typeof scoresQuery>;

export const scoreSchema = z
  .object({
    versionId: z.uuid().describe('The version that scored the row.'),
    ...verdict,
    exceeds: z.boolean().describe('The score is over the alarm threshold. That alone need not be an alarm.'),
    topTag: z.string().nullable().describe('The name of the tag that contributes most. Null if none does.'),
    actual: chartValues.describe(
      "What each tag read, in its unit and in the order of the version's `source.tags`. Null where it had no good value. Rounded once its sample is gone.",
    ),
    expected: chartValues.describe(
      'What each tag would read on a healthy machine, in the same order. Its distance from `actual` is rounded by up to 1%. Null where there is no estimate.',
    ),
    contributions: chartValues.describe(
      "Each tag's part in the score, in the same order: positive if it reads high, 0 for context tags and tags that are out. Rounded by up to 2% of the largest. Null where there is none.",
    ),
    tagStatus: z
      .array(tagStatus)
      .describe(
        "Each tag's condition, in the same order. `missing` covers bad and stale samples; `changed` is a tag that was constant in training.",
      ),
  })
  .meta({ id: 'Score' });
export type Score = z.output<typeof scoreSchema>;
export const scorePage = pageOf(scoreSchema);

export const scoreChartQuery = chartQuery.extend({
  versionId: z.uuid().describe('The version whose scores to chart.'),
  tags: z
    .preprocess((tags) => [tags].flat(), z.array(z.string()).max(MAX_CHART_TAGS))
    .optional()
    .describe(
      `The name of a tag to chart. Repeat it for each tag. By default the first ${MAX_CHART_TAGS}; an empty one for none.`,
    ),
});
export type ScoreChartQuery = z.output<typeof scoreChartQuery>;

export const scoreChartSchema = z
  .object({
    bucketMs: z.number().describe('The length of each bucket, in milliseconds.'),
    intervalMs: z.number().describe("The time between the version's rows, in milliseconds."),
    times: chartTimes,
    score: chartValues.describe('For each of `times`, the highest score. Null if no row was scored.'),
    limit: chartValues.describe('For each of `times`, the highest alarm threshold. Null if there was none.'),
    alarm: z.array(z.boolean()).describe('For each of `times`, whether any row was in alarm.'),
    status: z
      .array(rowStatus)
      .describe('For each of `times`, the best status of its rows, with `ok` the best.'),
    tags: z
      .array(
        z.object({
          tag: z.string().describe('The name by which the version knows the tag.'),
          unit: z.string().describe('The unit of its values here. Empty if the tag has none.'),
          band: z
            .object({
              low: z.number().describe("The lower edge, as an offset in the tag's unit."),
              high: z.number().describe("The upper edge, as an offset in the tag's unit."),
            })
            .nullable()
            .describe('Add it to `expected` for the healthy band. Null unless the tag is watched.'),
          min: chartValues.describe('For each of `times`, its lowest reading. Null if it had none.'),
          mean: chartValues.describe('For each of `times`, its mean reading. Null if it had none.'),
          max: chartValues.describe('For each of `times`, its highest reading. Null if it had none.'),
          expected: chartValues.describe(
            'For each of `times`, the mean of what a healthy machine would read. Null where there is no estimate.',
          ),
          contribution: chartValues.describe(
            'For each of `times`, its mean part in the score, positive if it reads high. Null where there is none.',
          ),
          status: z
            .array(tagStatus)
            .describe(
              'For each of `times`, `ok` if the tag was in order on every row, and else what was amiss.',
            ),
        }),
      )
      .describe('Each tag that was asked for, against its expected value.'),
  })
  .meta({ id: 'ScoreChart' });
export type ScoreChart = z.output<typeof scoreChartSchema>;

export const watchSchema = z
  .object({
    deploymentId: z.uuid().describe('The deployment that gave the version its role.'),
    versionId: z.uuid().describe('The version that is being scored.'),
    modelId: z.uuid().describe('The model that it belongs to.'),
    assetId: z.uuid().describe('The machine that it watches.'),
    role: z.enum(['live', 'shadow']).describe('`live` opens incidents; `shadow` only scores.'),
    watermark: timeOutput.describe('Every row up to this time has been scored.'),
    latest: z
      .object({
        ...verdict,
        tagIssues: z
          .array(
            z.object({
              tag: z.string().describe('The name by which the version knows the tag.'),
              status: tagStatus.describe(
                'What was amiss. `missing` covers bad and stale samples; `changed` is a tag that was constant in training.',
              ),
            }),
          )
          .describe('The tags that were not in order on that row.'),
      })
      .nullable()
      .describe('The newest scored row. Null until there is one.'),
    silent: z
      .boolean()
      .describe('No scored row is newer than 15 minutes, or five intervals if that is longer.'),
    error: z
      .string()
      .nullable()
      .describe('Why scoring last failed; it is tried again every 10 minutes. Null if it did not fail.'),
    scoredAt: timeOutput
      .nullable()
      .describe("When, by the server's clock, it last scored. Null if it has not yet."),
  })
  .meta({ id: 'Watch' });
export const watchPage = pageOf(watchSchema);

export const watchesQuery = pageQuery.extend({
  modelId: z.uuid().optional().describe('Only the versions of this model.'),
});
export type WatchesQuery = z.output<typeof watchesQuery>;
