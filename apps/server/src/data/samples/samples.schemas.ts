import { INTERPOLATIONS } from '@prodrome/engine';
import { z } from 'zod';
import { pageOf, pageQuery } from '../../platform/database/paging.ts';
import { bulk, stoppingAtFault } from '../../platform/http/checked-body.ts';
import { isoTime, timeInput, timeOutput } from '../../platform/http/schemas.ts';
import { tagNameInput } from '../tags/tags.schemas.ts';

export const MAX_SAMPLES_PER_REQUEST = 200_000;

const sampleInput = z
  .strictObject({
    tag: tagNameInput.describe("The tag's name. An unknown one makes a new tag."),
    time: isoTime.describe(
      'When it was measured, in ISO 8601 with a zone. It replaces a stored sample of that tag and time.',
    ),
    value: z
      .number()
      .nullable()
      .optional()
      .describe("The reading, in the tag's unit. Null for a bad sample."),
    quality: z
      .string()
      .max(200)
      .nullable()
      .optional()
      .describe(
        '"good" by default, and if null. Anything else makes the sample bad, and is kept as the reason.',
      ),
  })
  .refine(
    ({ value, quality }) => value !== undefined || Boolean(quality && quality.toLowerCase() !== 'good'),
    {
      path: ['value'],
      error: 'must be a number, or null for a bad sample',
    },
  );

/** An array's own limit is checked only after each of its items. */
function refuseTooMany(samples: unknown, context: z.RefinementCtx): unknown {
  if (!Array.isArray(samples) || samples.length <= MAX_SAMPLES_PER_REQUEST) return samples;
  context.addIssue(`send at most ${MAX_SAMPLES_PER_REQUEST} samples in one request`);
  return [];
}

export const samplesInput = bulk(
  z.strictObject({
    samples: z
      .preprocess(refuseTooMany, z.array(stoppingAtFault(sampleInput)).max(MAX_SAMPLES_PER_REQUEST))
      .describe('The samples to store, of any tags and in any order.'),
    assetId: z.uuid().optional().describe('Where to put tags that do not exist yet.'),
  }),
);
export type SamplesInput = z.output<typeof samplesInput>;

export const writeResultSchema = z
  .object({
    received: z.int().describe('How many samples the request held.'),
    changed: z.int().describe('How many of them were new, or differed from those stored.'),
    createdTags: z.array(z.string()).describe('The names of the tags that did not exist, and were made.'),
    notices: z
      .array(z.string())
      .optional()
      .describe('A remark on each name that is a former name or another spelling of a tag.'),
  })
  .meta({ id: 'WriteResult' });
export type WriteResult = z.output<typeof writeResultSchema>;

export const sampleSchema = z
  .object({
    tag: z.string().describe("The tag's name, as it was asked for."),
    time: timeOutput.describe('When it was measured.'),
    value: z.number().nullable().describe("The reading, in the tag's unit. Null for a bad sample."),
    quality: z.string().describe('"good", or why the sample is bad.'),
  })
  .meta({ id: 'Sample' });
export type Sample = z.output<typeof sampleSchema>;
export const samplePage = pageOf(sampleSchema);

export const samplesQuery = pageQuery.extend({
  tag: tagNameInput.describe('The name of the tag whose samples to list.'),
  from: timeInput.optional().describe('Only samples at or after this time.'),
  to: timeInput.optional().describe('Only samples at or before this time.'),
  limit: pageQuery.shape.limit.unwrap().default(1_000).describe('The most samples to answer with.'),
});
export type SamplesQuery = z.output<typeof samplesQuery>;

export const chartQuery = z.object({
  from: timeInput.optional().describe('The start of the chart. By default, the first time with data.'),
  to: timeInput.optional().describe('The end of the chart. By default, the last time with data.'),
  buckets: z.coerce
    .number()
    .int()
    .min(1)
    .max(5_000)
    .default(800)
    .describe("About how many equal parts to sum the time up in, such as the chart's width in pixels."),
});
export type ChartQuery = z.output<typeof chartQuery>;

export const sampleChartQuery = chartQuery.extend({
  tag: tagNameInput.describe('The name of the tag to chart.'),
});
export type SampleChartQuery = z.output<typeof sampleChartQuery>;

export const chartValues = z.array(z.number().nullable());
export const chartTimes = z
  .array(z.number())
  .describe('Milliseconds since 1970: the first time in each bucket that holds data.');

export const sampleChartSchema = z
  .object({
    tag: z.string().describe('The name that the tag has now.'),
    unit: z.string().describe('The unit of `min`, `mean` and `max`. Empty if the tag has none.'),
    bucketMs: z.number().describe('The length of each bucket, in milliseconds.'),
    compression: z
      .object({
        interpolation: z.enum(INTERPOLATIONS).describe('Whether the line steps or ramps between samples.'),
        silenceMs: z.number().describe('The longest step between buckets that is no gap, in milliseconds.'),
      })
      .nullable()
      .describe('How to draw a compressed tag. Null for any other.'),
    times: chartTimes,
    min: chartValues.describe('For each of `times`, the lowest good value. Null if the bucket has none.'),
    mean: chartValues.describe(
      'For each of `times`, the mean of the good values. Null if the bucket has none.',
    ),
    max: chartValues.describe('For each of `times`, the highest good value. Null if the bucket has none.'),
  })
  .meta({ id: 'SampleChart' });
export type SampleChart = z.output<typeof sampleChartSchema>;
