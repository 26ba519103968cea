import { INTERPOLATIONS } from '@prodrome/engine';
import { z } from 'zod';
import { pageOf, pageQuery } from '../../platform/database/paging.ts';
import { bulk, stoppingAtFault } from '../../platform/http/checked-body.ts';
import { isoTime, timeInput, timeOutput } from '../../platform/http/schemas.ts';
import { tagNameInput } from '../tags/tags.schemas.ts';

export const MAX_SAMPLES_PER_REQUEST = 200_000;

const sampleInput = z
  .strictObject({
    tag: tagNameInput,
    time: isoTime,
    value: z.number().nullable().optional(),
    quality: z
      .string()
      .max(200)
      .nullable()
      .optional()
      .describe('"good" by default. Anything else makes the sample bad, and is kept as the reason.'),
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
    samples: z.preprocess(refuseTooMany, z.array(stoppingAtFault(sampleInput)).max(MAX_SAMPLES_PER_REQUEST)),
    assetId: z.uuid().optional().describe('Where to put tags that do not exist yet.'),
  }),
);
export type SamplesInput = z.output<typeof samplesInput>;

export const writeResultSchema = z
  .object({
    received: z.int(),
    changed: z.int().describe('Samples that were new, or differed from those stored.'),
    createdTags: z.array(z.string()),
    notices: z
      .array(z.string())
      .optional()
      .describe('On each name that is a former name or another spelling of a tag.'),
  })
  .meta({ id: 'WriteResult' });
export type WriteResult = z.output<typeof writeResultSchema>;

export const sampleSchema = z
  .object({
    tag: z.string(),
    time: timeOutput,
    value: z.number().nullable(),
    quality: z.string().describe('"good", or why the sample is bad.'),
  })
  .meta({ id: 'Sample' });
export type Sample = z.output<typeof sampleSchema>;
export const samplePage = pageOf(sampleSchema);

export const samplesQuery = pageQuery.extend({
  tag: tagNameInput.describe("The tag's name."),
  from: timeInput.optional(),
  to: timeInput.optional().describe('Included, as is from.'),
  limit: pageQuery.shape.limit.unwrap().default(1_000),
});
export type SamplesQuery = z.output<typeof samplesQuery>;

export const chartQuery = z.object({
  from: timeInput.optional(),
  to: timeInput.optional(),
  buckets: z.coerce.number().int().min(1).max(5_000).default(800),
});
export type ChartQuery = z.output<typeof chartQuery>;

export const sampleChartQuery = chartQuery.extend({ tag: tagNameInput });
export type SampleChartQuery = z.output<typeof sampleChartQuery>;

export const chartValues = z.array(z.number().nullable());
export const chartTimes = z
  .array(z.number())
  .describe('Milliseconds since 1970: the first time in each bucket that holds data.');

export const sampleChartSchema = z
  .object({
    tag: z.string(),
    unit: z.string(),
    bucketMs: z.number(),
    compression: z
      .object({ interpolation: z.enum(INTERPOLATIONS), silenceMs: z.number() })
      .nullable()
      .describe('Of a compressed tag: how to draw it, and the longest step between buckets that is no gap.'),
    times: chartTimes,
    min: chartValues,
    mean: chartValues,
    max: chartValues,
  })
  .meta({ id: 'SampleChart' });
export type SampleChart = z.output<typeof sampleChartSchema>;
