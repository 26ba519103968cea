import { Injectable, Logger, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import pg from 'pg';
import { type Observable, Subject, filter } from 'rxjs';
import type { EntityManager } from 'typeorm';
import type { Actor } from '../access/actor.ts';
import { Settings } from '../../platform/settings/settings.ts';
import { notify, subscribe } from './events.repository.ts';

/** A hint that a record changed. It carries no content: the receiver reads the record, under its own permissions. */
export interface ChangeEvent {
  /** Such as `incident`, `job` or `scores`. */
  readonly type: string;
  readonly id: string;
  readonly assetId: string | null;
}

const RECONNECT_MS = 1_000;

/** Carries hints between processes by PostgreSQL's NOTIFY. One sent while a listener is away is lost. */
@Injectable()
export class EventBus implements OnModuleInit, OnModuleDestroy {
  private readonly logger = new Logger(EventBus.name);
  private subject = new Subject<ChangeEvent>();
  private listener?: pg.Client;
  private reconnect?: NodeJS.Timeout;

  constructor(private readonly settings: Settings) {}

  /** Delivered when the manager's transaction commits. */
  async publish(manager: EntityManager, ...events: ChangeEvent[]): Promise<void> {
    await notify(
      manager,
      events.map(({ type, id, assetId }) => JSON.stringify({ type, id, assetId })),
    );
  }

  visibleTo(actor: Actor): Observable<ChangeEvent> {
    return this.subject.pipe(filter(({ assetId }) => actor.can('read', assetId)));
  }

  async onModuleInit(): Promise<void> {
    await this.listen();
  }

  async onModuleDestroy(): Promise<void> {
    const { listener } = this;
    this.listener = undefined;
    clearTimeout(this.reconnect);
    this.subject.complete();
    await listener?.end();
  }

  private async listen(): Promise<void> {
    const client = (this.listener = new pg.Client({
      connectionString: this.settings.databaseUrl,
      keepAlive: true,
    }));
    client.on('notification', ({ payload }) => this.subject.next(JSON.parse(payload ?? '') as ChangeEvent));
    client.on('error', (error) => this.replace(client, error));
    try {
      await client.connect();
      await subscribe(client);
      // Whoever followed through the gap has missed hints. Ending their stream tells them to read afresh.
      const interrupted = this.subject;
      this.subject = new Subject();
      interrupted.complete();
    } catch (error) {
      this.replace(client, error as Error);
    }
  }

  private replace(client: pg.Client, cause: Error): void {
    if (client !== this.listener) return;
    this.logger.warn(`Live updates lost the database and will retry: ${cause.message}`);
    this.listener = undefined;
    client.end().catch(() => undefined);
    this.reconnect = setTimeout(() => void this.listen(), RECONNECT_MS);
  }
}
