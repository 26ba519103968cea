import { Injectable, Logger, type OnModuleInit } from '@nestjs/common';
import { type Rows, isInputError } from '@prodrome/sdk';
import { DataSource, type EntityManager } from 'typeorm';
import { ComputeError } from '../../platform/compute/compute.ts';
import { EventBus } from '../../core/events/event-bus.ts';
import { Queues } from '../../core/jobs/queues.ts';
import { SampleWriter } from '../../data/samples/sample-writer.ts';
import { Settings } from '../../platform/settings/settings.ts';
import { rowWindows } from '../../data/timeseries/aligned-rows.ts';
import { withinRetention } from '../../data/storage/retention.ts';
import type { ChangedRange } from '../../data/timeseries/samples.repository.ts';
import { deleteOtherScores, upsertScores } from '../../data/timeseries/scores.repository.ts';
import {
  type Checkpoint,
  checkpointBefore,
  checkpointFrom,
  dropCheckpoints,
  replaceCheckpoints,
} from './checkpoints.repository.ts';
import { ChunkScorer } from './chunk-scorer.ts';
import { AlarmSink } from './alarm-sink.ts';
import * as late from './late-ranges.repository.ts';
import type { ScoredChunk } from './score.task.ts';
import { Watch } from './watch.entity.ts';
import { DeploymentStarts } from './deployment-starts.ts';

const RESCORE = 'rescore';
const TURN_MS = 5_000;
const RETRY_AFTER_MS = 10 * 60_000;
/** A step reaches this far past the late samples before it looks whether their effect has died away. */
const FADE_ROWS = 500;

/** One chunk of rows, scored again. */
interface Step {
  readonly start: Checkpoint;
  /** The first row's time, or the change's if that is earlier. Retention may have left no rows before it. */
  readonly first: Date;
  readonly end: Date;
  /** Missing where there were no rows. */
  readonly chunk?: ScoredChunk;
  /** The rows' times. Any other score from `first` to `end` has lost its samples. */
  readonly times: Float64Array;
  readonly ranges: readonly late.LateRange[];
  /** All that was stored after `end` is still right. */
  readonly hasFaded: boolean;
}

/**
 * Scores again where samples changed behind a watermark. It replays from the checkpoint before them until the
 * engine's state is what it was the first time, so the result is as if they had come in order.
 */
@Injectable()
export class LateScoring implements OnModuleInit {
  private readonly logger = new Logger(LateScoring.name);

  constructor(
    private readonly database: DataSource,
    private readonly starts: DeploymentStarts,
    private readonly queues: Queues,
    private readonly writer: SampleWriter,
    private readonly scorer: ChunkScorer,
    private readonly sink: AlarmSink,
    private readonly events: EventBus,
    private readonly settings: Settings,
  ) {}

  onModuleInit(): void {
    // A verdict on a sensor does not change what was seen at the time.
    this.writer.onChange(async (manager, changes, cause) => {
      if (cause === 'write') await this.mark(manager, changes);
    });
    this.queues.handle(RESCORE, (deploymentId) => this.takeTurn(deploymentId));
    this.queues.schedule('light', 'find-late', this.settings.scoreEveryMs, async () =>
      this.queues.request('scoring', RESCORE, await late.deploymentsWithLateRanges(this.database.manager)),
    );
  }

  /** Has the time scored again in which these tags now read otherwise. Hold their writers' lock. */
  async mark(manager: EntityManager, changes: readonly ChangedRange[]): Promise<void> {
    // Where retention has removed the other samples, scoring again would only erase what was found.
    await late.markLate(manager, this.starts, await withinRetention(manager, this.settings, changes));
  }

  private async takeTurn(deploymentId: string): Promise<void> {
    const turnEnds = Date.now() + TURN_MS;
    try {
      while (Date.now() < turnEnds && !this.queues.stopping.aborted) {
        const step = await this.replay(deploymentId);
        if (!step) return;
        await this.database.transaction((manager) => this.store(manager, deploymentId, step));
      }
    } catch (error) {
      if (!isInputError(error) && !(error instanceof ComputeError)) throw error;
      this.logger.warn(`Late samples of deployment ${deploymentId} could not be scored: ${error.message}`);
      await late.postponeLateRanges(
        this.database.manager,
        deploymentId,
        new Date(Date.now() + RETRY_AFTER_MS),
      );
    }
  }

  private async replay(deploymentId: string): Promise<Step | undefined> {
    const { manager } = this.database;
    const watch = await manager.findOneBy(Watch, { deploymentId });
    // Ranges are read before samples, so every range that is settled had its samples seen.
    const pending = watch ? await late.earliestLateRanges(manager, watch) : [];
    if (!watch || pending.length === 0) return undefined;

    const source = await this.scorer.sourceOf(watch.versionId);
    const staleMs = Math.max(source.intervalMs, ...source.tags.map(({ staleAfterMs }) => staleAfterMs));
    const [deployment] = await this.starts.of(manager, [deploymentId]);
    const fadedAt = pending[0].to.getTime() + staleMs + FADE_ROWS * source.intervalMs;
    const goal = await checkpointFrom(manager, deploymentId, new Date(fadedAt));
    const until = Math.min(goal?.time.getTime() ?? Infinity, watch.watermark.getTime());

    const rowsAfter = async (time: number): Promise<Rows | undefined> => {
      for await (const rows of rowWindows(manager, source, time + 1, until)) return rows;
      return undefined;
    };
    let start = await checkpointBefore(manager, deployment, pending[0].from);
    let rows = await rowsAfter(+start.time);
    // Where all its rows have been deleted, the ones before say how the watch now stands.
    if (!rows && start.state) {
      start = await checkpointBefore(manager, deployment, start.time);
      rows = await rowsAfter(+start.time);
    }
    const chunk = rows && (await this.scorer.score(watch.versionId, rows, start.state));
    const times = rows?.times ?? new Float64Array(0);
    const last = times.at(-1) ?? until;
    const end = new Date(last < until && (await rowsAfter(last)) ? last : until);
    const ranges = pending.filter(({ from }) => from <= end);
    const hasFaded =
      chunk !== undefined &&
      end.getTime() === goal?.time.getTime() &&
      ranges.every(({ to }) => to.getTime() + staleMs < end.getTime()) &&
      isCalm(chunk) &&
      goal.state?.equals(chunk.state) === true;
    const first = new Date(Math.min(times.at(0) ?? until, +pending[0].from));
    return { start, first, end, chunk, times, ranges, hasFaded };
  }

  private async store(manager: EntityManager, deploymentId: string, step: Step): Promise<void> {
    const { start, first, end, chunk, times, ranges, hasFaded } = step;
    const watch = await manager.findOne(Watch, {
      where: { deploymentId },
      lock: { mode: 'for_no_key_update' },
    });
    if (!watch) return;
    const hasCaughtUp = end >= watch.watermark;
    const from = new Date(end.getTime() + 1);
    const to = ranges.reduce((last, range) => (range.to > last ? range.to : last), from);
    const isOver = hasCaughtUp || (hasFaded && to === from);
    if (!(await late.settleLateRanges(manager, deploymentId, ranges, isOver ? undefined : { from, to })))
      return;

    const { alarms = [], latest = null, state = start.state } = chunk ?? {};
    // The new revision also turns away a live run that began from the old state.
    if (hasCaughtUp)
      await manager.update(
        Watch,
        { deploymentId },
        { state: state && Buffer.from(state), latest, revision: watch.revision + 1 },
      );
    await dropCheckpoints(manager, deploymentId, start.time, end);
    await deleteOtherScores(manager, watch.versionId, { from: first, to: end }, times);
    if (chunk) {
      await replaceCheckpoints(manager, deploymentId, start.time, new Date(chunk.latest.time), chunk.state);
      await upsertScores(manager, [{ versionId: watch.versionId, literals: chunk.literals }]);
    }
    if (watch.role === 'live') {
      const rest = hasCaughtUp ? 'none' : isOver ? 'right' : 'stale';
      const source = { ...watch, ...(hasCaughtUp && { latest }) };
      const wakeAt = await this.sink.record(manager, source, alarms, { from: +first, to: +end, rest });
      await manager.update(Watch, { deploymentId }, { wakeAt });
    }
    await this.events.publish(manager, { type: 'scores', id: watch.versionId, assetId: watch.assetId });
  }
}

/** An alarm that holds or is about to begin would be cut in two if the replay stopped here. */
function isCalm({ latest: { alarm, score, limit } }: ScoredChunk): boolean {
  return !alarm && (score ?? 0) <= (limit ?? Infinity);
}
