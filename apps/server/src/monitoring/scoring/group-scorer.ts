import { Injectable, Logger } from '@nestjs/common';
import { DataSource, In } from 'typeorm';
import { Queues } from '../../core/jobs/queues.ts';
import { readRows } from '../../data/timeseries/aligned-rows.ts';
import { isLockTimeout } from '../../platform/database/locks.repository.ts';
import { ChunkKeeper } from './chunk-keeper.ts';
import type { Move } from './watches.repository.ts';
import { ChunkScorer } from './chunk-scorer.ts';
import { claimFree } from './claims.repository.ts';
import type { DueWatch } from './horizon.repository.ts';
import { Watch } from './watch.entity.ts';

const WATCHES_PER_BATCH = 100;
const LOCK_TIMEOUT_MS = 500;

/** Scores the few new rows of many watches together: one at a time, their queries would cost more than their detectors. */
@Injectable()
export class GroupScorer {
  private readonly logger = new Logger(GroupScorer.name);

  constructor(
    private readonly database: DataSource,
    private readonly queues: Queues,
    private readonly scorer: ChunkScorer,
    private readonly keeper: ChunkKeeper,
  ) {}

  /** Returns those that it left, since they must wait for a lock on their tags or incidents. */
  async score(group: number, due: readonly DueWatch[]): Promise<DueWatch[]> {
    const left: DueWatch[] = [];
    for (let start = 0; start < due.length && !this.queues.stopping.aborted; start += WATCHES_PER_BATCH) {
      const batch = due.slice(start, start + WATCHES_PER_BATCH);
      const claimed = await claimFree(this.database.manager, batch);
      left.push(...batch.filter(({ deploymentId }) => !claimed.has(deploymentId)));
      const moves = await this.scoreBatch(
        group,
        batch.filter(({ deploymentId }) => claimed.has(deploymentId)),
      );
      for (const move of await this.keeper.keepUneventful(moves)) {
        await this.keeper.keep(move, LOCK_TIMEOUT_MS).catch((error: unknown) => {
          if (!isLockTimeout(error)) return this.report(error);
          left.push(...batch.filter(({ deploymentId }) => deploymentId === move.watch.deploymentId));
        });
      }
    }
    return left;
  }

  /** What goes wrong with one watch must not stop the others of its group. */
  private readonly report = (error: unknown): void => {
    if (!this.queues.stopping.aborted) this.logger.error(error);
  };

  private async scoreBatch(group: number, batch: readonly DueWatch[]): Promise<Move[]> {
    const { manager } = this.database;
    const horizons = new Map(batch.map(({ deploymentId, horizon }) => [deploymentId, horizon]));
    const horizonOf = ({ deploymentId }: Watch): number => horizons.get(deploymentId) ?? -Infinity;
    const watches = await manager.findBy(Watch, { deploymentId: In([...horizons.keys()]) });
    const behind = watches.filter((watch) => watch.watermark.getTime() < horizonOf(watch));

    await this.scorer.prepare(behind.map(({ versionId }) => versionId));

    const moves: Move[] = [];
    for (const alike of Map.groupBy(behind, (watch) => `${watch.intervalMs} ${horizonOf(watch)}`).values()) {
      const models = [];
      for (const { versionId, watermark } of alike)
        models.push({ tags: (await this.scorer.sourceOf(versionId)).tags, from: watermark.getTime() + 1 });
      const rows = await readRows(manager, models, horizonOf(alike[0]), alike[0].intervalMs);
      for (const [index, watch] of alike.entries()) {
        if (rows[index].count === 0 || this.queues.stopping.aborted) continue;
        try {
          moves.push({
            watch,
            chunk: await this.scorer.score(watch.versionId, rows[index], watch.state, group),
          });
        } catch (error) {
          await this.keeper.rest(watch.deploymentId, error).catch(this.report);
        }
      }
    }
    return moves;
  }
}
