import { DAY_MS, HOUR_MS, InputError } from '@prodrome/sdk';
import { z } from 'zod';

const MAX_DELAY_ROWS = 1000;

const rowCount = z.int().min(1).max(MAX_DELAY_ROWS);

const runningSchema = z.strictObject({
  condition: z.string().trim().default('').meta({
    title: 'Running when',
    description: 'Such as [Motor current] > 10. Other rows neither train nor alarm. Empty means always.',
  }),
  settleMs: z
    .number()
    .min(0)
    .max(30 * DAY_MS)
    .default(0)
    .meta({
      title: 'Settling time',
      description: 'How long after a start the rows are left out, while the machine warms up.',
      widget: 'duration',
    }),
  trustStops: z.boolean().optional().meta({
    title: 'Always believe a stop',
    description:
      'Otherwise a tag of the condition that reads zero while the others plainly run counts as dead. Turn this on if the condition leaves out a mode of running.',
  }),
});

const alarmSchema = z
  .strictObject({
    test: z
      .enum(['limit', 'sprt', 'either'])
      .default('limit')
      .meta({
        title: 'Test',
        choiceNames: { limit: 'Alarm threshold', sprt: 'SPRT' },
        description:
          "The score against its alarm threshold, a sequential test (SPRT) on each tag's residual, or either.",
      }),
    onDelay: rowCount.default(3).meta({
      title: 'Rows to raise',
      description: 'Rows over the alarm threshold that raise an alarm.',
    }),
    window: rowCount.optional().meta({
      title: 'Out of the last',
      description: 'Counts those rows among this many (k of n). Empty means that they come in a row.',
    }),
    offDelay: rowCount.default(3).meta({
      title: 'Rows to clear',
      description: 'Rows in a row under the alarm threshold that clear an alarm.',
    }),
    deadband: z.number().min(0).max(0.95).default(0).meta({
      title: 'Deadband',
      description:
        'To clear, the score must fall this share of the way from the alarm threshold to its usual value.',
    }),
    alarmLevel: z.number().min(1).max(1000).default(3).meta({
      title: 'Alarm level',
      description:
        'A warning becomes an alarm when the score is this many times as far from usual as the alarm threshold is.',
    }),
    sprtShift: z.number().min(0.25).max(20).default(3).meta({
      title: 'SPRT shift',
      description:
        'The change that the sequential test looks for, in standard deviations of a healthy residual.',
    }),
  })
  .refine(({ onDelay, window }) => window === undefined || window >= onDelay, {
    path: ['window'],
    message: 'must be at least the rows to raise (onDelay)',
  });

const engineeringLimitSchema = z
  .strictObject({
    tag: z.string().min(1).meta({ title: 'Tag', description: 'The tag that has the limit.', widget: 'tag' }),
    low: z.number().optional().meta({ title: 'Low', description: "The low limit, in the tag's unit." }),
    high: z.number().optional().meta({ title: 'High', description: "The high limit, in the tag's unit." }),
  })
  .refine(({ low, high }) => (low ?? -Infinity) < (high ?? Infinity), { message: 'low must be under high' });

const duration = (fallback: number, title: string, description: string): z.ZodDefault<z.ZodNumber> =>
  z
    .number()
    .min(0)
    .max(365 * DAY_MS)
    .default(fallback)
    .meta({ title, description, widget: 'duration' });

const incidentsSchema = z.strictObject({
  repeatMs: duration(
    14 * DAY_MS,
    'Repeats join for',
    'Alarms of the same tags and directions are one incident until this long passes without one.',
  ),
  spreadMs: duration(
    HOUR_MS,
    'A fault spreads within',
    'A tag that starts to move this soon after another belongs to the same incident.',
  ),
  outsideRangeMs: duration(
    3 * HOUR_MS,
    'Outside the trained range for',
    'A context tag that stays outside its trained range this long opens an incident.',
  ),
  onEngineeringLimits: z.boolean().default(true).meta({
    title: 'Open at engineering limits',
    description: 'A tag past its engineering limit opens an incident, whatever the detector says.',
  }),
});

const harmfulDirectionSchema = z.strictObject({
  tag: z
    .string()
    .min(1)
    .meta({ title: 'Tag', description: 'The tag whose direction is set.', widget: 'tag' }),
  direction: z.enum(['high', 'low', 'both']).meta({
    title: 'Harmful when',
    description: 'A lasting move the other way is listed as a change, and calls nobody.',
  }),
});

export const modelSettingsSchema = z.strictObject({
  contextTags: z.array(z.string()).default([]).meta({
    title: 'Context tags',
    description: 'Tags such as load and ambient temperature, which explain the others and are never blamed.',
    widget: 'tag',
  }),
  findContext: z.boolean().default(true).meta({
    title: 'Find context tags',
    description: 'With no context tags named, the automatic detector looks for likely ones.',
  }),
  harmfulDirections: z.array(harmfulDirectionSchema).default([]).meta({
    title: 'Harmful directions',
    description:
      'For the automatic detector. Other tags go by their name and unit: bearing, winding and oil temperatures and vibration are harmful when high, and the rest both ways.',
  }),
  running: runningSchema.prefault({}).meta({
    title: 'Running condition',
    description: 'When the machine counts as running.',
  }),
  conditionOnlyTags: z.array(z.string()).default([]).meta({
    title: 'Only for the running condition',
    description: 'Tags that the running condition reads but the detector does not see.',
    widget: 'tag',
  }),
  alpha: z.number().min(1e-6).max(0.5).default(0.01).meta({
    title: 'False alarm rate',
    description: 'The share of healthy rows that may be over the alarm threshold, before the alarm rule.',
  }),
  calibration: z.enum(['held-out', 'in-sample']).default('held-out').meta({
    title: 'Calibration',
    description:
      'Held-out sets the alarm threshold on stretches that the fit has not seen. In-sample reproduces papers, and alarms far too often in a plant.',
  }),
  limitRule: z.enum(['default', 'kde', 'pauta']).default('default').meta({
    title: 'Alarm threshold rule',
    description:
      "A density estimate (KDE), or the mean plus three standard deviations (Pauta). The default is the detector's own rule, or else KDE.",
  }),
  smooth: z.int().min(1).max(10_000).optional().meta({
    title: 'Smoothing',
    description: "Rows over which the score is averaged; 1 is none. Empty takes the detector's own choice.",
  }),
  smoothing: z.enum(['exponential', 'mean']).default('exponential').meta({
    title: 'Kind of smoothing',
    description: 'An exponential average, or the mean of the last rows.',
  }),
  alarm: alarmSchema
    .prefault({})
    .meta({ title: 'Alarm rule', description: 'When an alarm is raised and cleared.' }),
  incidents: incidentsSchema
    .prefault({})
    .meta({ title: 'Incidents', description: 'What opens an incident, and which alarms belong to one.' }),
  detectStuck: z.boolean().default(true).meta({
    title: 'Leave out stuck tags',
    description: 'Goes on without a tag that repeats one value for far longer than it did in training.',
  }),
  neverStuckTags: z.array(z.string()).optional().meta({
    title: 'Never stuck',
    description: 'Tags that may rightly keep one value for long. Compressed tags need not be named.',
    widget: 'tag',
  }),
  engineeringLimits: z.array(engineeringLimitSchema).default([]).meta({
    title: 'Engineering limits',
    description: 'Trip or design limits. An incident says when a drifting tag will reach its own.',
  }),
  seed: z
    .int()
    .min(0)
    .max(2 ** 32 - 1)
    .default(1)
    .meta({
      title: 'Seed',
      description: 'The same seed and rows give the same model.',
    }),
});

export type ModelSettings = z.output<typeof modelSettingsSchema>;
export type AlarmSettings = ModelSettings['alarm'];

/** Settings as an earlier release stored them, with what it lacked set so that the model behaves as it did. */
export function withLaterSettings(stored: object): ModelSettings {
  const { incidents = { onEngineeringLimits: false } } = stored as Partial<ModelSettings>;
  return modelSettingsSchema.parse({ ...stored, incidents });
}

/** Parses what a user wrote, or names each field at fault. */
export function parseInput<Parsed>(schema: z.ZodType<Parsed>, input: unknown, what: string): Parsed {
  const parsed = schema.safeParse(input ?? {});
  if (parsed.success) return parsed.data;
  const problems = parsed.error.issues.map(({ path, message }) =>
    path.length > 0 ? `${path.join('.')}: ${message}` : message,
  );
  throw new InputError(`${what} are not valid. ${problems.join('; ')}.`);
}
