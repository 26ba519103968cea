import { Injectable, type OnModuleInit } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { EventBus } from '../../core/events/event-bus.ts';
import { Queues } from '../../core/jobs/queues.ts';
import { SecretBox } from '../../platform/secrets/secret-box.ts';
import { Settings } from '../../platform/settings/settings.ts';
import { slackBody, teamsBody } from './chat.ts';
import { Delivery } from './delivery.entity.ts';
import { Destination } from './destination.entity.ts';
import { Deferred, sendEmail } from './email.ts';
import { Gate } from './gate.ts';
import { MAX_TRIES, RETRY_WAITS_MS } from './outbox.ts';
import { Busy, postJson, sendWebhook } from './webhook.ts';
import { claimDelivery, destinationsWithDue } from './deliveries.repository.ts';

const DELIVER = 'deliver';
const CHECK_MS = 1_000;
const ANSWER_WITHIN_MS = 15_000;
const CHATS = { slack: slackBody, teams: teamsBody };
/** Slack takes one message a second. */
const CHAT_PAUSE_MS = 1_000;

/** Empties the outbox. A message may arrive twice, under one id, but is never lost. */
@Injectable()
export class Courier implements OnModuleInit {
  constructor(
    private readonly database: DataSource,
    private readonly queues: Queues,
    private readonly gate: Gate,
    private readonly secrets: SecretBox,
    private readonly events: EventBus,
    private readonly settings: Settings,
  ) {}

  onModuleInit(): void {
    this.queues.handle(DELIVER, (destinationId) => this.serve(destinationId));
    // One request a destination: its messages go oldest first, and one that is slow holds up no other.
    this.queues.schedule('light', 'find-deliveries', CHECK_MS, async () => {
      await this.queues.request('outbound', DELIVER, await destinationsWithDue(this.database.manager));
    });
  }

  private async serve(destinationId: string): Promise<void> {
    await this.gate.open(destinationId);
    while (!this.queues.stopping.aborted) {
      const delivery = await claimDelivery(this.database.manager, destinationId);
      if (!delivery || !(await this.attempt(delivery))) return;
    }
  }

  private async attempt({ id, destinationId, message, attempts, triesLeft }: Delivery): Promise<boolean> {
    const { manager } = this.database;
    const destination = await manager.findOneBy(Destination, { id: destinationId });
    if (!destination) return false;
    const owedBefore = attempts.at(-1)?.owed;
    const recipients = owedBefore ?? destination.recipients;
    const [isDelivered, outcome, owed, pauseMs] = await this.send(
      { ...destination, recipients },
      id,
      message,
    ).then(
      (answer) => [true, answer, undefined, destination.kind in CHATS ? CHAT_PAUSE_MS : 0] as const,
      (error: NodeJS.ErrnoException) =>
        [
          false,
          error.name === 'AbortError' ? 'No answer in time.' : error.message || String(error.code),
          error instanceof Deferred ? error.recipients : owedBefore,
          error instanceof Busy ? error.waitMs : 0,
        ] as const,
    );
    if (pauseMs > 0)
      await manager.update(Destination, destinationId, { pausedUntil: new Date(Date.now() + pauseMs) });
    await manager.update(Delivery, id, {
      status: isDelivered ? 'delivered' : triesLeft > 1 ? 'pending' : 'failed',
      triesLeft: triesLeft - 1,
      attempts: [...attempts, { at: new Date().toISOString(), outcome: outcome.replaceAll('\0', ''), owed }],
      nextAttemptAt: new Date(Date.now() + (RETRY_WAITS_MS[MAX_TRIES - triesLeft] ?? 0)),
    });
    await this.events.publish(manager, { type: 'delivery', id, assetId: null });
    return isDelivered;
  }

  private async send(
    { kind, url, sealedSecret, recipients }: Destination,
    id: string,
    message: Delivery['message'],
  ): Promise<string> {
    if (kind === 'email' || !url || !sealedSecret) return sendEmail(this.settings, recipients, id, message);
    const signal = AbortSignal.any([AbortSignal.timeout(ANSWER_WITHIN_MS), this.queues.stopping]);
    const secret = this.secrets.open(sealedSecret);
    if (kind === 'webhook') return sendWebhook({ url, secret }, id, message, signal);
    return postJson(secret, JSON.stringify(CHATS[kind](message)), signal);
  }
}
