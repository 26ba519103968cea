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
    .describe('Scored time between one look for new rows and the next.'),
  windowMs: duration(60_000)
    .default(7 * DAY_MS)
    .describe('How far back each look reaches.'),
});
export type MemoryPolicy = z.output<typeof memoryPolicy>;

export const retrainingPolicy = z.strictObject({
  enabled: z.boolean().default(false),
  everyMs: duration(HOUR_MS).default(30 * DAY_MS),
  windowMs: duration(60_000)
    .default(90 * DAY_MS)
    .describe('The length of the rolling window.'),
  holdBackMs: duration(0)
    .default(DAY_MS)
    .describe('The newest time is left out, since a fault in it may not show yet.'),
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
  reason: noteInput.optional(),
});
export type PolicyChanges = z.output<typeof policyChanges>;

export const policySchema = z
  .object({
    modelId: z.uuid(),
    memory: memoryPolicy,
    retraining: retrainingPolicy,
    memoryCheckedTo: timeOutput.nullable(),
    memoryNotices: z.array(z.string()).describe('What the last look for new rows found.'),
    retrainingDueAt: timeOutput.nullable(),
    retrainingNotice: z.string().nullable().describe('Why the last scheduled retraining did not start.'),
  })
  .meta({ id: 'ModelPolicy' });
