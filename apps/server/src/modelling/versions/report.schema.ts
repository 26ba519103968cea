import type { TrainingReport } from '@prodrome/engine';
import { z } from 'zod';

const caught = z
  .object({ change: z.number(), delayRows: z.number(), delayMs: z.number() })
  .meta({ id: 'CaughtChange' });

export const sensitivitySchema = z
  .object({
    tags: z.array(
      z.object({
        tag: z.string(),
        stepUp: caught.nullable(),
        stepDown: caught.nullable(),
        drift: caught.nullable(),
        drifts: z
          .array(
            z.object({
              overMs: z.number().describe('How long the drift takes.'),
              change: z.number().describe("How far it goes, in the tag's unit."),
            }),
          )
          .optional()
          .describe(
            'The smallest steady drifts caught over an hour, a day and two weeks, where the history can tell.',
          ),
      }),
    ),
    trials: z.number(),
    trialRows: z.number(),
  })
  .meta({
    id: 'Sensitivity',
    description: "The smallest injected change in each tag that is caught, in the tag's unit.",
  });

export const reportSchema = z
  .object({
    rows: z.object({
      given: z.number(),
      used: z.number(),
      stopped: z.number(),
      incomplete: z.number(),
      effective: z.number(),
    }),
    segments: z.number(),
    notices: z.array(z.string()),
    falseAlarms: z.object({
      exceedRate: z.number(),
      alarmRate: z.number(),
      perMonth: z.number(),
      alarmRateWithSuspects: z.number(),
    }),
    calls: z
      .object({
        low: z.number().describe('The fewest incidents to expect in 30 days of healthy running.'),
        high: z.number().describe('The most to expect.'),
        seen: z.number().describe('Incidents in the last third of the history.'),
        runningMs: z.number().describe('The running time of that third.'),
        alarmShare: z.number().describe('The share of it that was in alarm.'),
      })
      .nullable()
      .optional()
      .describe('From training on the first two thirds of the history and scoring the rest.'),
    lacks: z.array(z.string()).optional().describe('What the history has not shown, such as a summer.'),
    suspectStretches: z.array(
      z.object({
        from: z.number().describe('Milliseconds since 1970.'),
        to: z.number(),
        rows: z.number(),
        kind: z.enum(['unusual', 'wild', 'frozen']),
        tags: z.array(z.string()),
      }),
    ),
    tags: z.array(
      z.object({
        tag: z.string(),
        role: z.enum(['watched', 'context', 'constant', 'unused']),
        harmful: z
          .enum(['high', 'low', 'both'])
          .optional()
          .describe('Which way a move calls a person. Absent means both.'),
        isFound: z.boolean().optional().describe('A context tag that training found, and nobody named.'),
        min: z.number().nullable(),
        max: z.number().nullable(),
        band: z
          .object({ low: z.number(), high: z.number() })
          .nullable()
          .describe('Where actual less expected lies when healthy.'),
      }),
    ),
    curves: z.array(
      z.object({
        title: z.string(),
        xLabel: z.string(),
        yLabel: z.string(),
        x: z.array(z.number()),
        y: z.array(z.number().nullable()),
      }),
    ),
    sensitivity: sensitivitySchema.nullable(),
  })
  .meta({ id: 'TrainingReport' }) satisfies z.ZodType<Omit<TrainingReport, 'curves'>>;
