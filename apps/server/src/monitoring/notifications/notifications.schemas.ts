import { DAY_MS } from '@prodrome/sdk';
import { z } from 'zod';
import { pageOf, pageQuery, sortFields } from '../../platform/database/paging.ts';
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
  name: nameInput.describe('What to call it in lists, such as "Mill crew".'),
  url: webhookUrl.optional().describe('The address to post to, for a webhook, Teams or Slack.'),
  recipients: z
    .array(z.email().max(254))
    .min(1)
    .max(50)
    .optional()
    .describe('The addresses to send email to.'),
  assetId: z
    .uuid()
    .nullable()
    .optional()
    .describe('Only news of this asset and those below it. Null, the default, is the whole plant.'),
  minLevel: z
    .enum(LEVELS)
    .optional()
    .describe('The lowest level of incident to tell of. `warning` by default.'),
  events: z
    .array(z.enum(EVENTS))
    .optional()
    .describe('The kinds of news to send. All by default. With none, it gets only its daily report.'),
  includeHistory: z
    .boolean()
    .optional()
    .describe('Also incidents that scoring finds over an hour after their end.'),
  groupEvents: z
    .boolean()
    .optional()
    .describe("Tell the same news of a unit's machines in one message. On by default."),
  rateLimit: z
    .strictObject({
      messages: z.int().min(1).max(10_000).describe('The most messages in any one window.'),
      windowMs: z.int().min(1_000).max(DAY_MS).describe('The length of the window, in milliseconds.'),
    })
    .nullable()
    .optional()
    .describe('What is over it goes in one summary. By default 20 messages in 15 minutes; null is no limit.'),
  dailyReportAt: z
    .string()
    .regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'must be a time of day such as 06:00')
    .nullable()
    .optional()
    .describe("When to send the last day's shift report, as HH:mm in the site's zone. Null is never."),
  enabled: z.boolean().optional().describe('False stops all news to it. On by default.'),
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
    id: z.uuid().describe('Names this destination in `destinations/{id}`.'),
    name: z.string().describe('What it is called in lists.'),
    kind: kindSchema.describe('How messages reach it.'),
    url: z
      .string()
      .nullable()
      .describe(
        'The address that messages are posted to; null for email. For Teams and Slack only its origin, since the address is a secret.',
      ),
    recipients: z.array(z.string()).describe('The addresses that email goes to. Empty for the other kinds.'),
    assetId: z
      .uuid()
      .nullable()
      .describe('It gets news of this asset and those below it. Null is the whole plant.'),
    minLevel: z.enum(LEVELS).describe('The lowest level of incident that it is told of.'),
    events: z.array(z.enum(EVENTS)).describe('The kinds of news that it gets.'),
    includeHistory: z
      .boolean()
      .describe('It is also told of incidents that scoring finds over an hour after their end.'),
    groupEvents: z.boolean().describe("The same news of a unit's machines goes in one message."),
    rateLimit: z
      .object({
        messages: z.int().describe('The most messages in any one window.'),
        windowMs: z.int().describe('The length of the window, in milliseconds.'),
      })
      .nullable()
      .describe('What is over this rate goes in one summary. Null is no limit.'),
    dailyReportAt: z
      .string()
      .nullable()
      .describe("When it gets the last day's shift report, as HH:mm in the site's zone. Null is never."),
    enabled: z.boolean().describe('False if it is switched off, and gets no news.'),
    createdAt: timeOutput.describe('When it was added.'),
  })
  .meta({ id: 'Destination' });
export const destinationPage = pageOf(destinationSchema);

export const keyedDestinationSchema = destinationSchema
  .extend({
    secret: z
      .string()
      .nullable()
      .describe("A webhook's signing secret, shown only this once. Null for the other kinds."),
  })
  .meta({ id: 'KeyedDestination' });

export const deliverySchema = z
  .object({
    id: z
      .uuid()
      .describe("The same over all attempts. Sent as webhook-id, and within an email's Message-ID."),
    destinationId: z.uuid().describe('The destination that it is for.'),
    message: z
      .object({
        type: z.string().describe('The event, such as `incident.opened`, or `test`, `summary` or `report`.'),
        timestamp: timeOutput.describe('When the message was made.'),
        data: jsonObject.describe("Its `title`, `text` and `url`, and the event's own fields."),
      })
      .describe("A webhook's body. Email and chat messages are made from it."),
    status: z
      .enum(DELIVERY_STATUSES)
      .describe(
        '`pending` is still to be sent or tried again, `failed` was given up, and `summarised` went within another message.',
      ),
    summaryId: z
      .uuid()
      .nullable()
      .describe('The delivery that went in its place. Null unless it is summarised.'),
    attempts: z
      .array(
        z.object({
          at: timeOutput.describe('When it was tried.'),
          outcome: z.string().describe('What the receiver answered, or why it could not be reached.'),
        }),
      )
      .describe('Each try at sending it, oldest first.'),
    nextAttemptAt: timeOutput.describe(
      'When it will next be tried. It has a meaning only while the delivery is pending.',
    ),
    createdAt: timeOutput.describe('When it was queued.'),
  })
  .meta({ id: 'Delivery' });
export const deliveryPage = pageOf(deliverySchema);

export const deliveriesQuery = pageQuery.extend({
  ...sortFields(['title', 'destination', 'status', 'createdAt']),
  search: z
    .string()
    .max(200)
    .optional()
    .describe("Part of a message's title or text, or of its destination's name."),
  destinationId: z.uuid().optional().describe('Only deliveries to this destination.'),
  status: z.enum(DELIVERY_STATUSES).optional().describe('Only deliveries in this status.'),
});
export type DeliveriesQuery = z.output<typeof deliveriesQuery>;
