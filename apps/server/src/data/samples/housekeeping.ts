import { Injectable, type OnModuleInit } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Queues } from '../../core/jobs/queues.ts';
import { SampleWriter } from './sample-writer.ts';
import { Settings } from '../../platform/settings/settings.ts';
import { cutoffOf, dropSamplesBefore, dropScoresBefore } from '../timeseries/retention.repository.ts';
import { noteSamplesChanged, refreshRollups } from '../timeseries/sample-rollups.repository.ts';
import { refreshScoreRollups } from '../timeseries/score-rollups.repository.ts';
import type { ScoreSource } from '../timeseries/score-source.ts';

const TIDY = 'tidy-time-series';

/** Applies retention, where it is set, and keeps the hourly summaries current. */
@Injectable()
export class Housekeeping implements OnModuleInit {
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
    const { keepSamplesDays, keepScoresDays } = this.settings;
    if (keepSamplesDays) await dropSamplesBefore(manager, cutoffOf(keepSamplesDays));
    if (keepScoresDays)
      for (const source of this.scoreSources)
        await dropScoresBefore(manager, source, cutoffOf(keepScoresDays));
    await this.takeTurn(() => refreshRollups(manager));
    for (const source of this.scoreSources)
      await this.takeTurn((mayGoOn) => refreshScoreRollups(manager, source, mayGoOn));
  }

  /** Refreshes until nothing is left, or for a third of the time between rounds. */
  private async takeTurn(refresh: (mayGoOn: () => boolean) => Promise<boolean>): Promise<void> {
    const until = Date.now() + this.settings.tidyEveryMs / 3;
    const mayGoOn = (): boolean => Date.now() < until && !this.queues.stopping.aborted;
    while ((await refresh(mayGoOn)) && mayGoOn());
  }
}
