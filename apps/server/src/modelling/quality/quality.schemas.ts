import { DROP_RULES } from '@prodrome/engine';
import { z } from 'zod';
import { timeOutput } from '../../platform/http/schemas.ts';
import { trainInput } from '../versions/versions.schemas.ts';

export const qualityInput = trainInput.pick({ modelId: true, ranges: true, exclusions: true });
export type QualityInput = z.output<typeof qualityInput>;

const timeRangeTally = {
  count: z.int().describe('How many separate stretches there are.'),
  rows: z.number().describe('How many rows they hold in all.'),
  longest: z
    .array(
      z.object({
        from: timeOutput.describe('The time of its first row.'),
        to: timeOutput.describe('The time of its last row.'),
        rows: z.number().describe('How many rows it holds.'),
      }),
    )
    .describe('The ten longest, in time order.'),
};
const timeRanges = z.object(timeRangeTally).meta({ id: 'Stretches' });

export const qualityReportSchema = z
  .object({
    expectedRows: z
      .number()
      .describe("How many rows the ranges would hold at the model's interval, less the exclusions."),
    usableRows: z.number().describe('How many of them training would learn from.'),
    dropped: z
      .array(
        z.object({
          rule: z
            .enum(DROP_RULES)
            .describe(
              "Why: no tag has a sample; the machine is stopped, settling, or not known to run; or a tag's value is missing, wild or stuck.",
            ),
          tags: z.array(z.string()).describe('The names of the tags to blame, worst first.'),
          ...timeRangeTally,
        }),
      )
      .describe('The other rows, each under the first rule that drops it.'),
    tags: z
      .array(
        z
          .object({
            tag: z.string().describe('The name of the tag that these findings are on.'),
            unit: z.string().describe('The unit of `min` and `max`. Empty if the tag has none.'),
            coverage: z.number().describe('The share of the expected rows with a good value, from 0 to 1.'),
            min: z
              .number()
              .nullable()
              .describe('Its lowest good value, stopped time included. Null if it has none.'),
            max: z
              .number()
              .nullable()
              .describe('Its highest good value, stopped time included. Null if it has none.'),
            gaps: timeRanges.describe('Where it has no good value.'),
            badReasons: z
              .array(
                z.object({
                  reason: z
                    .string()
                    .describe('Why the samples are bad, as the source gave it, such as "I/O Timeout".'),
                  count: z.number().describe('How many samples are bad for that reason.'),
                }),
              )
              .describe('Bad samples, for the twenty commonest reasons.'),
            stuck: timeRanges.describe(
              'Where it repeats one value for unusually long while the machine runs.',
            ),
            spikes: timeRanges.describe('Where it leaps away for a row or two, and comes back.'),
            isConstant: z.boolean().describe('It has one value whenever the machine runs.'),
            isCounter: z
              .boolean()
              .describe('It only rises, but for resets, like a totaliser or an hour meter.'),
            duplicates: z
              .array(
                z.object({
                  tag: z.string().describe('The name of the other tag.'),
                  correlation: z
                    .number()
                    .describe('How closely the two move together: near 1, or near -1 if one is reversed.'),
                }),
              )
              .describe('Other tags that seem to be the same signal, perhaps in another unit.'),
          })
          .meta({ id: 'TagQuality' }),
      )
      .describe("The findings on each of the model's tags."),
    notices: z
      .array(z.string())
      .describe('What training would say of this history, or why it would refuse it.'),
  })
  .meta({ id: 'QualityReport' });
