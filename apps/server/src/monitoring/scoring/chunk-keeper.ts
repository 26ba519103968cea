import { Injectable } from '@nestjs/common';
import { isInputError } from '@prodrome/sdk';
import { DataSource, type EntityManager } from 'typeorm';
import { ComputeError } from '../../platform/compute/compute.ts';
import { EventBus } from '../../core/events/event-bus.ts';
import { upsertScores } from '../../data/timeseries/scores.repository.ts';
import { keepCheckpoint } from './checkpoints.repository.ts';
import { AlarmSink } from './alarm-sink.ts';
import { Watch } from './watch.entity.ts';
import { limitLockWait } from '../../platform/database/session.repository.ts';
import { type Move, advanceWatches, lockFreeWatches } from './watches.repository.ts';

const RETRY_AFTER_MS = 10 * 60_000;

/** A quiet model costs the recorder nothing, nor does an alarm that waits out a stop or a dead sensor. */
function isEventful({ watch: { role, watermark, wakeAt }, chunk: { alarms, latest } }: Move): boolean {
  return (
    role === 'live' &&
    ((wakeAt !== null && wakeAt <= new Date(latest.time)) ||
      alarms.some(({ interruption }) => !interruption || interruption.since > watermark.getTime()))
  );
}

/** Stores what live scoring finds. Scores, incidents and the watermark move together or not at all. */
@Injectable()
export class ChunkKeeper {
  constructor(
    private readonly database: DataSource,
    private readonly sink: AlarmSink,
    private readonly events: EventBus,
  ) {}

  /** The watch after the move. Null when another run got there first. */
  keep(move: Move, lockTimeoutMs?: number): Promise<Watch | null> {
    return this.database.transaction(async (manager) => {
      if (lockTimeoutMs) await limitLockWait(manager, lockTimeoutMs);
      if ((await this.advance(manager, [move])) === 0) return null;
      const { watch, chunk } = move;
      const moved = Object.assign(new Watch(), watch, {
        watermark: new Date(chunk.latest.time),
        latest: chunk.latest,
        state: Buffer.from(chunk.state),
        revision: watch.revision + 1,
      });
      if (!isEventful(move)) return moved;
      moved.wakeAt = await this.sink.record(manager, moved, chunk.alarms);
      await manager.update(Watch, { deploymentId: watch.deploymentId }, { wakeAt: moved.wakeAt });
      return moved;
    });
  }

  /** Keeps in one transaction those that touch no incident, and returns the rest. It waits for no lock. */
  keepUneventful(moves: readonly Move[]): Promise<Move[]> {
    return this.database.transaction(async (manager) => {
      const free = await lockFreeWatches(
        manager,
        moves.map(({ watch }) => watch.deploymentId),
      );
      const isUneventful = (move: Move): boolean => free.has(move.watch.deploymentId) && !isEventful(move);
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
    const ids = await advanceWatches(manager, moves);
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
