import { Injectable, type OnModuleInit } from '@nestjs/common';
import { isInputError } from '@prodrome/sdk';
import { DataSource } from 'typeorm';
import { ComputeError } from '../compute/compute.ts';
import { EventBus } from '../events/event-bus.ts';
import { Queues } from '../jobs/queues.ts';
import { Settings } from '../settings/settings.ts';
import { rowWindows } from '../timeseries/aligned-rows.ts';
import { upsertScores } from '../timeseries/score-store.ts';
import { keepCheckpoint } from './checkpoints.ts';
import { ChunkScorer } from './chunk-scorer.ts';
import { EpisodeSink } from './episode-sink.ts';
import { dueDeployments, horizonOf } from './horizon.ts';
import { claim } from './late-ranges.ts';
import type { ScoredChunk } from './score.task.ts';
import { Watch } from './watch.entity.ts';

const SCORE = 'score';
/** A deployment with much history to catch up on gives its place in the queue back after this long. */
const TURN_MS = 5_000;
const RETRY_AFTER_MS = 10 * 60_000;

/** Scores each deployed version from its watermark, on a schedule. */
@Injectable()
export class LiveScoring implements OnModuleInit {
  constructor(
    private readonly database: DataSource,
    private readonly queues: Queues,
    private readonly scorer: ChunkScorer,
    private readonly sink: EpisodeSink,
    private readonly events: EventBus,
    private readonly settings: Settings,
  ) {}

  onModuleInit(): void {
    this.queues.handle(SCORE, (deploymentId) => this.catchUp(deploymentId));
    this.queues.schedule('scoring', 'find-due', this.settings.scoreEveryMs, async () =>
      this.queues.request(
        'scoring',
        SCORE,
        await dueDeployments(this.database.manager, this.settings.settleMs),
      ),
    );
  }

  private async catchUp(deploymentId: string): Promise<void> {
    const { manager } = this.database;
    const horizon = await horizonOf(manager, this.settings.settleMs, deploymentId);
    let watch = horizon === undefined ? null : await manager.findOneBy(Watch, { deploymentId });
    if (!watch || horizon === undefined) return;
    await claim(manager, watch, horizon);
    const turnEnds = Date.now() + TURN_MS;
    const source = await this.scorer.sourceOf(watch.versionId);
    try {
      for await (const rows of rowWindows(manager, source, watch.watermark.getTime() + 1, horizon)) {
        watch = await this.store(watch, await this.scorer.score(watch.versionId, rows, watch.state));
        if (!watch || Date.now() > turnEnds || this.queues.stopping.aborted) return;
      }
    } catch (error) {
      if (!isInputError(error) && !(error instanceof ComputeError)) throw error;
      await manager.update(
        Watch,
        { deploymentId },
        { error: error.message, retryAt: new Date(Date.now() + RETRY_AFTER_MS) },
      );
    }
  }

  /** Scores, incidents and the watermark move together or not at all. Null when another run got there first. */
  private store(watch: Watch, { literals, episodes, latest, state }: ScoredChunk): Promise<Watch | null> {
    const { deploymentId, revision, versionId, assetId } = watch;
    const changes = {
      watermark: new Date(latest.time),
      state: Buffer.from(state),
      revision: revision + 1,
      latest,
      error: null,
      retryAt: null,
      scoredAt: new Date(),
    };
    return this.database.transaction(async (manager) => {
      const { affected } = await manager.update(Watch, { deploymentId, revision }, changes);
      if (!affected) return null;
      const moved = { ...watch, ...changes };
      await keepCheckpoint(manager, watch, changes.watermark, state);
      await upsertScores(manager, versionId, literals);
      if (watch.role === 'live') await this.sink.record(manager, moved, episodes);
      await this.events.publish(manager, { type: 'scores', id: versionId, assetId });
      return moved;
    });
  }
}
