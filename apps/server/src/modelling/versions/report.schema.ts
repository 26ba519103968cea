import type { TrainingReport } from '@prodrome/engine';
import { z } from 'zod';

const caught = z
  .object({
    change: z
      .number()
      .describe(
        "Its size in the tag's unit, negative for a fall. For a drift, how far it had gone when it was caught.",
      ),
    delayRows: z.number().describe('How many rows passed before the alarm.'),
    delayMs: z.number().describe('The same delay, in milliseconds.'),
  })
  .meta({ id: 'CaughtChange' });

export const sensitivitySchema = z
  .object({
    tags: z
      .array(
        z.object({
          tag: z.string().describe('The name of the tag that changes were added to.'),
          stepUp: caught
            .nullable()
            .describe('The smallest sudden rise that alarms. Null if none that was tried did.'),
          stepDown: caught
            .nullable()
            .describe('The smallest sudden fall that alarms. Null if none that was tried did.'),
          drift: caught
            .nullable()
            .describe('The smallest steady drift that alarms. Null if none that was tried did.'),
          drifts: z
            .array(
              z.object({
                overMs: z.number().describe('How long the drift takes, in milliseconds.'),
                change: z.number().describe("How far it goes, in the tag's unit."),
              }),
            )
            .optional()
            .describe(
              'The smallest steady drifts caught over an hour, a day and two weeks, where the history can tell.',
            ),
        }),
      )
      .describe('The smallest changes caught in each watched tag.'),
    trials: z.number().describe('How many healthy stretches each change was tried on.'),
    trialRows: z.number().describe('The length of each stretch, in rows.'),
  })
  .meta({
    id: 'Sensitivity',
    description: "The smallest injected change in each tag that is caught, in the tag's unit.",
  });

export const reportSchema = z
  .object({
    rows: z
      .object({
        given: z.number().describe('How many rows training was given.'),
        used: z.number().describe('How many it learned from.'),
        stopped: z.number().describe('How many it left out because the machine was stopped or settling.'),
        incomplete: z.number().describe('How many it left out for a missing, wild or frozen value.'),
        effective: z
          .number()
          .describe(
            'How many independent rows the alarm threshold rests on. Rows close in time are alike, and count for less.',
          ),
      })
      .describe('What became of the rows of the healthy time.'),
    segments: z.number().describe('How many unbroken stretches the used rows lie in.'),
    notices: z
      .array(z.string())
      .describe('What a person should know of this training, such as a tag that was left out.'),
    falseAlarms: z
      .object({
        exceedRate: z.number().describe('The share of rows over the alarm threshold, from 0 to 1.'),
        alarmRate: z.number().describe('The share of rows in alarm, from 0 to 1.'),
        perMonth: z.number().describe('Separate alarms in 30 days of running.'),
        alarmRateWithSuspects: z
          .number()
          .describe('The share of rows in alarm, from 0 to 1, with the suspect stretches counted in.'),
      })
      .describe(
        'What to expect while the machine is healthy. Suspect stretches count only in the last rate.',
      ),
    calls: z
      .object({
        low: z.number().describe('The fewest incidents to expect in 30 days of healthy running.'),
        high: z.number().describe('The most to expect.'),
        seen: z.number().describe('Incidents in the last third of the history.'),
        runningMs: z.number().describe('The running time of that third, in milliseconds.'),
        alarmShare: z.number().describe('The share of that time that was in alarm, from 0 to 1.'),
      })
      .nullable()
      .optional()
      .describe(
        'How often it would call a person, from training on the first two thirds of the history and scoring the rest. Null or absent if that was not measured.',
      ),
    lacks: z.array(z.string()).optional().describe('What the history has not shown, such as a summer.'),
    suspectStretches: z
      .array(
        z.object({
          from: z.number().describe('The time of its first row, in milliseconds since 1970.'),
          to: z.number().describe('The time of its last row, in milliseconds since 1970.'),
          rows: z.number().describe('How many rows it holds.'),
          kind: z
            .enum(['unusual', 'wild', 'frozen'])
            .describe(
              '`unusual` scored far above the rest, `wild` holds impossible values, and `frozen` holds a stuck tag.',
            ),
          tags: z.array(z.string()).describe('The names of the tags that stand out, most first.'),
        }),
      )
      .describe('Parts of the training time that do not look healthy.'),
    tags: z
      .array(
        z.object({
          tag: z.string().describe('The name by which the version knows the tag.'),
          role: z
            .enum(['watched', 'context', 'constant', 'unused'])
            .describe(
              '`watched` can alarm; `context` says how hard the machine works; `constant` is watched only for a change; `unused` had too little data, is a counter, or serves the running condition.',
            ),
          harmful: z
            .enum(['high', 'low', 'both'])
            .optional()
            .describe('Which way a move calls a person. Absent means both.'),
          isFound: z.boolean().optional().describe('A context tag that training found, and nobody named.'),
          min: z
            .number()
            .nullable()
            .describe('The low end of its trained range, in its unit. Null for an unused tag.'),
          max: z
            .number()
            .nullable()
            .describe('The high end of its trained range, in its unit. Null for an unused tag.'),
          band: z
            .object({
              low: z.number().describe("The lower edge, in the tag's unit."),
              high: z.number().describe("The upper edge, in the tag's unit."),
            })
            .nullable()
            .describe('Where actual less expected lies when healthy. Null unless the tag is watched.'),
        }),
      )
      .describe('What training made of each tag.'),
    curves: z
      .array(
        z.object({
          title: z.string().describe("The chart's heading."),
          xLabel: z.string().describe('What the horizontal axis shows.'),
          yLabel: z.string().describe('What the vertical axis shows.'),
          x: z.array(z.number()).describe("Each point's place on the horizontal axis."),
          y: z.array(z.number().nullable()).describe('The value at each `x`. Null where there is none.'),
        }),
      )
      .describe('Charts that the detector drew of its own training.'),
    sensitivity: sensitivitySchema
      .nullable()
      .describe(
        'The smallest changes that it catches. Null if they were not measured, as with too few rows.',
      ),
  })
  .meta({ id: 'TrainingReport' }) satisfies z.ZodType<Omit<TrainingReport, 'curves'>>;
