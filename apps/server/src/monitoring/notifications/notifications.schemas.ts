import { DAY_MS } from '@prodrome/sdk';
import { z } from 'zod';
import { pageOf, pageQuery } from '../../platform/database/paging.ts';
import { isLinkLocal } from '../../platform/http/link-local.ts';
import { jsonObject, nameInput, timeOutput } from '../../platform/http/schemas.ts';
import { DELIVERY_STATUSES } from './delivery.entity.ts';
import { DESTINATION_KINDS } from './destination.entity.ts';
import { EVENTS, LEVELS } from './message.ts';

export const webhookUrl = z
  .url({ protocol: /^https?$/, error: 'must be an http:// or https:// address', abort: true })
  .max(2_000)
  .refine((url) => !isLinkLocal(new URL(url).hostname), 'must not be a link-local address')
  .refine((url) => !new URL(url).password, 'must not hold a password, which would be stored in the clear');

const kindSchema = z.enum(DESTINATION_KINDS).meta({ id: 'DestinationKind' });

const editable = z.strictObject({
  name: nameInput,
  url: webhookUrl.optional().describe('For a webhook, Teams or Slack.'),
  recipients: z.array(z.email().max(254)).min(1).max(50).optional().describe('For email.'),
  assetId: z.uuid().nullable().optional().describe('Only news of this asset and those below it.'),
  minLevel: z.enum(LEVELS).optional().describe('"warning" by default.'),
  events: z
    .array(z.enum(EVENTS))
    .optional()
    .describe('All by default. With none, it gets only its daily report.'),
  includeHistory: z
    .boolean()
    .optional()
    .describe('Also incidents that scoring finds over an hour after their end.'),
  groupEvents: z
    .boolean()
    .optional()
    .describe("Tell the same news of a unit's machines in one message. On by default."),
  rateLimit: z
    .strictObject({ messages: z.int().min(1).max(10_000), windowMs: z.int().min(1_000).max(DAY_MS) })
    .nullable()
    .optional()
    .describe('What is over it goes in one summary. By default 20 messages in 15 minutes; null is no limit.'),
  dailyReportAt: z
    .string()
    .regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'must be a time of day such as 06:00')
    .nullable()
    .optional()
    .describe("When to send the last day's shift report, in the site's zone."),
  enabled: z.boolean().optional(),
});

export const destinationInput = editable
  .extend({ kind: kindSchema.optional().describe('By default a webhook if it has a url, and else email.') })
  .refine(({ url, recipients }) => !url !== !recipients, {
    path: ['url'],
    error: 'give either a url or recipients',
  })
  .refine(({ kind, url }) => !kind || (kind === 'email') === !url, {
    path: ['kind'],
    error: 'email takes recipients, and the others a url',
  });
export type DestinationInput = z.output<typeof destinationInput>;

export const destinationChanges = editable.partial();
export type DestinationChanges = z.output<typeof destinationChanges>;

export const destinationSchema = z
  .object({
    id: z.uuid(),
    name: z.string(),
    kind: kindSchema,
    url: z
      .string()
      .nullable()
      .describe('For Teams and Slack only its origin, since the address is a secret.'),
    recipients: z.array(z.string()),
    assetId: z.uuid().nullable(),
    minLevel: z.enum(LEVELS),
    events: z.array(z.enum(EVENTS)),
    includeHistory: z.boolean(),
    groupEvents: z.boolean(),
    rateLimit: z.object({ messages: z.int(), windowMs: z.int() }).nullable(),
    dailyReportAt: z.string().nullable(),
    enabled: z.boolean(),
    createdAt: timeOutput,
  })
  .meta({ id: 'Destination' });
export const destinationPage = pageOf(destinationSchema);

export const keyedDestinationSchema = destinationSchema
  .extend({ secret: z.string().nullable().describe("A webhook's signing secret, shown only this once.") })
  .meta({ id: 'KeyedDestination' });

export const deliverySchema = z
  .object({
    id: z.uuid().describe('Sent as webhook-id, and within Message-ID.'),
    destinationId: z.uuid(),
    message: z.object({ type: z.string(), timestamp: timeOutput, data: jsonObject }),
    status: z.enum(DELIVERY_STATUSES),
    summaryId: z
      .uuid()
      .nullable()
      .describe('Of one that is summarised: the delivery that went in its place.'),
    attempts: z.array(z.object({ at: timeOutput, outcome: z.string() })),
    nextAttemptAt: timeOutput.describe('While it is pending.'),
    createdAt: timeOutput,
  })
  .meta({ id: 'Delivery' });
export const deliveryPage = pageOf(deliverySchema);

export const deliveriesQuery = pageQuery.extend({
  destinationId: z.uuid().optional(),
  status: z.enum(DELIVERY_STATUSES).optional(),
});
export type DeliveriesQuery = z.output<typeof deliveriesQuery>;
