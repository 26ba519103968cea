import { memorySettingsSchema } from '@prodrome/engine';
import { DAY_MS, HOUR_MS } from '@prodrome/sdk';
import { z } from 'zod';
import { noteInput, timeOutput } from '../../platform/http/schemas.ts';

const duration = (least: number): z.ZodInt =>
  z
    .int()
    .min(least)
    .max(3_650 * DAY_MS);

export const memoryPolicy = memorySettingsSchema.extend({
  mode: z
    .enum(['off', 'review', 'automatic'])
    .default('off')
    .describe('Whether scoring proposes updates, and whether one within the bounds goes live by itself.'),
  everyMs: duration(60_000)
    .default(6 * HOUR_MS)
    .describe('Scored time between one look for new rows and the next, in milliseconds.'),
  windowMs: duration(60_000)
    .default(7 * DAY_MS)
    .describe('How far back each look reaches, in milliseconds.'),
});
export type MemoryPolicy = z.output<typeof memoryPolicy>;

export const retrainingPolicy = z.strictObject({
  enabled: z.boolean().default(false).describe('Whether a candidate is trained on a schedule.'),
  everyMs: duration(HOUR_MS)
    .default(30 * DAY_MS)
    .describe('The time between two retrainings, in milliseconds.'),
  windowMs: duration(60_000)
    .default(90 * DAY_MS)
    .describe('How much recent history each retraining learns from, in milliseconds.'),
  holdBackMs: duration(0)
    .default(DAY_MS)
    .describe('How many of the newest milliseconds are left out, since a fault in them may not show yet.'),
});
export type RetrainingPolicy = z.output<typeof retrainingPolicy>;

export const policyChanges = z.strictObject({
  memory: memoryPolicy
    .refine(({ windowMs, quarantineMs }) => windowMs > quarantineMs, {
      path: ['windowMs'],
      error: 'must be longer than the quarantine, or no row could pass it',
    })
    .optional()
    .describe('Replaces the whole memory policy.'),
  retraining: retrainingPolicy.optional().describe('Replaces the whole retraining policy.'),
  reason: noteInput.optional().describe('Why the policy is changed. Kept in the audit log.'),
});
export type PolicyChanges = z.output<typeof policyChanges>;

export const policySchema = z
  .object({
    modelId: z.uuid().describe('The model that the policy is for.'),
    memory: memoryPolicy.describe("Whether and how the live version's memory learns new rows."),
    retraining: retrainingPolicy.describe(
      'Whether and how often the model is trained anew on recent history.',
    ),
    memoryCheckedTo: timeOutput
      .nullable()
      .describe('How far scoring had got at the last look for new rows. Null if there has been none.'),
    memoryNotices: z.array(z.string()).describe('What the last look for new rows found.'),
    retrainingDueAt: timeOutput
      .nullable()
      .describe('When the next scheduled retraining is due. Null if none is scheduled.'),
    retrainingNotice: z
      .string()
      .nullable()
      .describe('Why the last scheduled retraining did not start. Null if nothing stopped it.'),
  })
  .meta({ id: 'ModelPolicy' });
