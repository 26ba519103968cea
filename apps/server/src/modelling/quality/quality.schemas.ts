import { DROP_RULES } from '@prodrome/engine';
import { z } from 'zod';
import { timeOutput } from '../../platform/http/schemas.ts';
import { trainInput } from '../versions/versions.schemas.ts';

export const qualityInput = trainInput.pick({ modelId: true, ranges: true, exclusions: true });
export type QualityInput = z.output<typeof qualityInput>;

const timeRangeTally = {
  count: z.int().describe('Separate stretches.'),
  rows: z.number(),
  longest: z
    .array(z.object({ from: timeOutput, to: timeOutput, rows: z.number() }))
    .describe('Up to ten, in time order.'),
};
const timeRanges = z.object(timeRangeTally).meta({ id: 'Stretches' });

export const qualityReportSchema = z
  .object({
    expectedRows: z.number().describe("Times on the model's interval, in the ranges less the exclusions."),
    usableRows: z.number().describe('What training would learn from.'),
    dropped: z
      .array(z.object({ rule: z.enum(DROP_RULES), tags: z.array(z.string()), ...timeRangeTally }))
      .describe('The other rows, each under the first rule that drops it.'),
    tags: z.array(
      z
        .object({
          tag: z.string(),
          unit: z.string(),
          coverage: z.number().describe('The share of the expected rows with a good value.'),
          min: z.number().nullable(),
          max: z.number().nullable(),
          gaps: timeRanges,
          badReasons: z
            .array(z.object({ reason: z.string(), count: z.number() }))
            .describe('Bad samples, for the twenty commonest reasons.'),
          stuck: timeRanges,
          spikes: timeRanges,
          isConstant: z.boolean(),
          isCounter: z.boolean(),
          duplicates: z.array(z.object({ tag: z.string(), correlation: z.number() })),
        })
        .meta({ id: 'TagQuality' }),
    ),
    notices: z.array(z.string()),
  })
  .meta({ id: 'QualityReport' });
