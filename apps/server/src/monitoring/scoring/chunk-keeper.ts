import { Injectable } from '@nestjs/common';
import { isInputError } from '@prodrome/sdk';
import { DataSource, type EntityManager } from 'typeorm';
import { ComputeError } from '../../platform/compute/compute.ts';
import { EventBus } from '../../core/events/event-bus.ts';
import { upsertScores } from '../../data/timeseries/scores.repository.ts';
import { keepCheckpoint } from './checkpoints.ts';
import { EpisodeSink } from './episode-sink.ts';
import type { ScoredChunk } from './score.task.ts';
import { Watch } from './watch.entity.ts';

const RETRY_AFTER_MS = 10 * 60_000;

/** A watch as it was read, and the rows that were scored from there. */
export interface Move {
  readonly watch: Watch;
  readonly chunk: ScoredChunk;
}

/** Stores what live scoring finds. Scores, incidents and the watermark move together or not at all. */
@Injectable()
export class ChunkKeeper {
  constructor(
    private readonly database: DataSource,
    private readonly sink: EpisodeSink,
    private readonly events: EventBus,
  ) {}

  /** The watch after the move. Null when another run got there first. */
  keep(move: Move, lockTimeoutMs?: number): Promise<Watch | null> {
    return this.database.transaction(async (manager) => {
      if (lockTimeoutMs) await manager.query(`SET LOCAL lock_timeout = ${lockTimeoutMs}`);
      if ((await this.advance(manager, [move])) === 0) return null;
      const { watch, chunk } = move;
      const moved = Object.assign(new Watch(), watch, {
        watermark: new Date(chunk.latest.time),
        state: Buffer.from(chunk.state),
        revision: watch.revision + 1,
      });
      if (watch.role === 'live') await this.sink.record(manager, moved, chunk.episodes);
      return moved;
    });
  }

  /** Keeps in one transaction those that touch no incident, and returns the rest. It waits for no lock. */
  keepUneventful(moves: readonly Move[]): Promise<Move[]> {
    return this.database.transaction(async (manager) => {
      const locked: { id: string }[] = await manager.query(
        'SELECT deployment_id AS id FROM watches WHERE deployment_id = ANY($1) FOR NO KEY UPDATE SKIP LOCKED',
        [moves.map(({ watch }) => watch.deploymentId)],
      );
      const free = new Set(locked.map(({ id }) => id));
      const following = await this.sink.following(
        manager,
        moves.map(({ watch }) => watch.modelId),
      );
      const isUneventful = ({ watch, chunk }: Move): boolean =>
        free.has(watch.deploymentId) &&
        (watch.role === 'shadow' || (chunk.episodes.length === 0 && !following.has(watch.modelId)));
      await this.advance(manager, moves.filter(isUneventful));
      return moves.filter((move) => !isUneventful(move));
    });
  }

  /** Rests a watch whose detector failed, and shows why. Any other error is thrown on. */
  async rest(deploymentId: string, error: unknown): Promise<void> {
    if (!isInputError(error) && !(error instanceof ComputeError)) throw error;
    const retryAt = new Date(Date.now() + RETRY_AFTER_MS);
    await this.database.manager.update(Watch, { deploymentId }, { error: error.message, retryAt });
  }

  /** Returns how many moved: those whose revision was still the one that was read. */
  private async advance(manager: EntityManager, moves: readonly Move[]): Promise<number> {
    const [updated]: [{ id: string }[]] = await manager.query(
      `UPDATE watches w SET watermark = (m.latest->>'time')::timestamptz, latest = m.latest, state = m.state,
         revision = m.revision + 1, error = NULL, retry_at = NULL, scored_at = $5
       FROM unnest($1::uuid[], $2::int4[], $3::jsonb[], $4::bytea[]) AS m(id, revision, latest, state)
       WHERE w.deployment_id = m.id AND w.revision = m.revision RETURNING m.id`,
      [
        moves.map(({ watch }) => watch.deploymentId),
        moves.map(({ watch }) => watch.revision),
        moves.map(({ chunk }) => JSON.stringify(chunk.latest)),
        moves.map(({ chunk }) => Buffer.from(chunk.state)),
        new Date(),
      ],
    );
    const ids = new Set(updated.map(({ id }) => id));
    const moved = moves.filter(({ watch }) => ids.has(watch.deploymentId));
    for (const { watch, chunk } of moved)
      await keepCheckpoint(manager, watch, new Date(chunk.latest.time), chunk.state);
    await upsertScores(
      manager,
      moved.map(({ watch, chunk }) => ({ versionId: watch.versionId, literals: chunk.literals })),
    );
    await this.events.publish(
      manager,
      ...moved.map(({ watch }) => ({ type: 'scores', id: watch.versionId, assetId: watch.assetId })),
    );
    return moved.length;
  }
}
