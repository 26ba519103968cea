import {
  type BeforeApplicationShutdown,
  Injectable,
  Logger,
  type OnApplicationBootstrap,
} from '@nestjs/common';
import { randomUUID } from 'node:crypto';
import { DataSource } from 'typeorm';
import { Settings } from '../../../platform/settings/settings.ts';
import { Connector } from '../connector.entity.ts';
import { releaseLeases, reportStatus, takeLeases } from '../connectors.repository.ts';
import { Follower } from '../history/follower.ts';
import { describeError } from '../source.ts';
import { FeedWriter } from './feed-writer.ts';
import { Feed } from './feed.ts';

const TICK_MS = 1_000;

/** Runs the connectors on which this worker holds a lease. Another worker takes over when a lease runs out. */
@Injectable()
export class Supervisor implements OnApplicationBootstrap, BeforeApplicationShutdown {
  private readonly logger = new Logger(Supervisor.name);
  private readonly id = randomUUID();
  private readonly feeds = new Map<string, { feed: Feed; reported?: string }>();
  private readonly stopping = new Set<Promise<void>>();
  private timer?: NodeJS.Timeout;
  private ticking?: Promise<void>;
  private isFailing = false;

  constructor(
    private readonly settings: Settings,
    private readonly database: DataSource,
    private readonly follower: Follower,
    private readonly writer: FeedWriter,
  ) {}

  onApplicationBootstrap(): void {
    if (this.settings.role === 'api') return;
    this.timer = setInterval(
      () => (this.ticking ??= this.tick().finally(() => (this.ticking = undefined))),
      TICK_MS,
    );
  }

  async beforeApplicationShutdown(): Promise<void> {
    if (!this.timer) return;
    clearInterval(this.timer);
    await this.ticking;
    for (const id of this.feeds.keys()) this.stop(id);
    await Promise.allSettled([...this.stopping, releaseLeases(this.database.manager, this.id)]);
  }

  /** While the database is away the feeds run on, and fill their buffers. */
  private async tick(): Promise<void> {
    try {
      await this.reconcile();
      await this.report();
      this.isFailing = false;
    } catch (error) {
      if (!this.isFailing) this.logger.warn(`Connectors cannot reach the database: ${describeError(error)}`);
      this.isFailing = true;
    }
  }

  private async reconcile(): Promise<void> {
    const leased = await takeLeases(this.database.manager, this.id);
    const revisions = new Map(leased.map(({ id, revision }) => [id, revision]));
    for (const [id, { feed }] of this.feeds) if (revisions.get(id) !== feed.connector.revision) this.stop(id);
    for (const id of revisions.keys()) {
      const connector = this.feeds.has(id)
        ? null
        : await this.database.manager.findOneBy(Connector, { id, enabled: true });
      if (connector) this.feeds.set(id, { feed: new Feed(connector, this.follower, this.writer) });
    }
  }

  private async report(): Promise<void> {
    for (const entry of this.feeds.values()) {
      const status = JSON.stringify(entry.feed.status());
      if (status === entry.reported) continue;
      await reportStatus(this.database.manager, this.id, entry.feed.connector, status);
      entry.reported = status;
    }
  }

  /** Does not wait, so that a slow goodbye cannot cost the other connectors their leases. */
  private stop(id: string): void {
    const stopped: Promise<void> | undefined = this.feeds
      .get(id)
      ?.feed.stop()
      .finally(() => stopped && this.stopping.delete(stopped));
    if (stopped) this.stopping.add(stopped);
    this.feeds.delete(id);
  }
}
