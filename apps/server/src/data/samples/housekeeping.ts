import { Injectable, Logger, type OnModuleInit } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Queues } from '../../core/jobs/queues.ts';
import { SampleWriter } from './sample-writer.ts';
import { isLockTimeout } from '../../platform/database/locks.repository.ts';
import { Settings } from '../../platform/settings/settings.ts';
import { retentionOf } from '../storage/retention.ts';
import { cutoffOf, dropSamplesBefore, dropScoresBefore } from '../timeseries/retention.repository.ts';
import { noteSamplesChanged, refreshRollups } from '../timeseries/sample-rollups.repository.ts';
import { refreshScoreRollups } from '../timeseries/score-rollups.repository.ts';
import type { ScoreSource } from '../timeseries/score-source.ts';

const TIDY = 'tidy-time-series';

/** Applies retention, where it is set, and keeps the hourly summaries current. */
@Injectable()
export class Housekeeping implements OnModuleInit {
  private readonly logger = new Logger(Housekeeping.name);
  private readonly scoreSources: ScoreSource[] = [];

  constructor(
    private readonly database: DataSource,
    private readonly queues: Queues,
    private readonly writer: SampleWriter,
    private readonly settings: Settings,
  ) {}

  onModuleInit(): void {
    this.writer.onChange(async (manager, changes, cause) => {
      if (cause === 'mark')
        for (const { tagId, from } of changes) await noteSamplesChanged(manager, tagId, new Date(from));
    });
    this.queues.handle(TIDY, () => this.tidy());
    // Through a request, so that a long round is not joined by the next.
    this.queues.schedule('light', 'ask-to-tidy', this.settings.tidyEveryMs, () =>
      this.queues.request('light', TIDY, ['all']),
    );
  }

  /** Has the source's scores looked after too. Call from `onModuleInit`. */
  include(source: ScoreSource): void {
    this.scoreSources.push(source);
  }

  private async tidy(): Promise<void> {
    const { manager } = this.database;
    const { keepSamplesDays, keepScoresDays } = await retentionOf(manager, this.settings);
    if (keepSamplesDays)
      await this.step('Removing old samples', () => dropSamplesBefore(manager, cutoffOf(keepSamplesDays)));
    if (keepScoresDays)
      for (const source of this.scoreSources)
        await this.step('Removing old scores', () =>
          dropScoresBefore(manager, source, cutoffOf(keepScoresDays)),
        );
    await this.step('Summarising samples', () => this.takeTurn(() => refreshRollups(manager)));
    for (const source of this.scoreSources)
      await this.step('Summarising scores', () =>
        this.takeTurn((mayGoOn) => refreshScoreRollups(manager, source, mayGoOn)),
      );
  }

  /** One that fails does not stop the others, and is tried again in the next round. */
  private async step(title: string, work: () => Promise<void>): Promise<void> {
    if (this.queues.stopping.aborted) return;
    await work().catch((error: Error) => {
      if (!isLockTimeout(error) && !this.queues.stopping.aborted)
        this.logger.error(`${title} failed: ${error.message}`, error.stack);
    });
  }

  /** Refreshes until nothing is left, or for a third of the time between rounds. */
  private async takeTurn(refresh: (mayGoOn: () => boolean) => Promise<boolean>): Promise<void> {
    const until = Date.now() + this.settings.tidyEveryMs / 3;
    const mayGoOn = (): boolean => Date.now() < until && !this.queues.stopping.aborted;
    while ((await refresh(mayGoOn)) && mayGoOn());
  }
}
