import { z } from 'zod';
import { pageOf, pageQuery } from '../../platform/database/paging.ts';
import { isLinkLocal } from '../../platform/http/link-local.ts';
import { jsonObject, nameInput, timeOutput } from '../../platform/http/schemas.ts';
import { DELIVERY_STATUSES } from './delivery.entity.ts';
import { EVENTS, LEVELS } from './message.ts';

export const webhookUrl = z
  .url({ protocol: /^https?$/, error: 'must be an http:// or https:// address', abort: true })
  .max(2_000)
  .refine((url) => !isLinkLocal(new URL(url).hostname), 'must not be a link-local address')
  .refine((url) => !new URL(url).password, 'must not hold a password, which would be stored in the clear');

const editable = z.strictObject({
  name: nameInput,
  url: webhookUrl.optional().describe('For a webhook.'),
  recipients: z.array(z.email().max(254)).min(1).max(50).optional().describe('For email.'),
  assetId: z.uuid().nullable().optional().describe('Only news of this asset and those below it.'),
  minLevel: z.enum(LEVELS).optional().describe('"warning" by default.'),
  events: z.array(z.enum(EVENTS)).min(1).optional().describe('All by default.'),
  includeHistory: z
    .boolean()
    .optional()
    .describe('Also incidents that scoring finds over an hour after their end.'),
  enabled: z.boolean().optional(),
});

export const destinationInput = editable.refine(({ url, recipients }) => !url !== !recipients, {
  path: ['url'],
  error: 'give either a url or recipients',
});
export type DestinationInput = z.output<typeof destinationInput>;

export const destinationChanges = editable.partial();
export type DestinationChanges = z.output<typeof destinationChanges>;

export const destinationSchema = z
  .object({
    id: z.uuid(),
    name: z.string(),
    url: z.string().nullable(),
    recipients: z.array(z.string()),
    assetId: z.uuid().nullable(),
    minLevel: z.enum(LEVELS),
    events: z.array(z.enum(EVENTS)),
    includeHistory: z.boolean(),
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
