import { Injectable, type OnModuleInit } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { EventBus } from '../../core/events/event-bus.ts';
import { Queues } from '../../core/jobs/queues.ts';
import { SecretBox } from '../../platform/secrets/secret-box.ts';
import { Settings } from '../../platform/settings/settings.ts';
import { Delivery } from './delivery.entity.ts';
import { Destination } from './destination.entity.ts';
import { Deferred, sendEmail } from './email.ts';
import { MAX_TRIES, RETRY_WAITS_MS } from './outbox.ts';
import { sendWebhook } from './webhook.ts';
import { claimDelivery, destinationsWithDue } from './deliveries.repository.ts';

const DELIVER = 'deliver';
const CHECK_MS = 1_000;
const ANSWER_WITHIN_MS = 15_000;

/** Empties the outbox. A message may arrive twice, under one id, but is never lost. */
@Injectable()
export class Courier implements OnModuleInit {
  constructor(
    private readonly database: DataSource,
    private readonly queues: Queues,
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
    const [isDelivered, outcome, owed] = await this.send({ ...destination, recipients }, id, message).then(
      (answer) => [true, answer, undefined] as const,
      (error: NodeJS.ErrnoException) =>
        [
          false,
          error.name === 'AbortError' ? 'No answer in time.' : error.message || String(error.code),
          error instanceof Deferred ? error.recipients : owedBefore,
        ] as const,
    );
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
    { url, sealedSecret, recipients }: Destination,
    id: string,
    message: Delivery['message'],
  ): Promise<string> {
    if (!url || !sealedSecret) return sendEmail(this.settings, recipients, id, message);
    const signal = AbortSignal.any([AbortSignal.timeout(ANSWER_WITHIN_MS), this.queues.stopping]);
    return sendWebhook({ url, secret: this.secrets.open(sealedSecret) }, id, message, signal);
  }
}
