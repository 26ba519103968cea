import { HttpException, Injectable, Logger, type OnModuleInit } from '@nestjs/common';
import { type TimeRange, isInputError } from '@prodrome/sdk';
import { DataSource } from 'typeorm';
import { EventBus } from '../../core/events/event-bus.ts';
import { Queues } from '../../core/jobs/queues.ts';
import { requirePins } from '../../modelling/versions/pins.ts';
import type { Version } from '../../modelling/versions/version.entity.ts';
import { versionById, versionField } from '../../modelling/versions/versions.repository.ts';
import { quietRanges } from '../../monitoring/maintenance/maintenance.repository.ts';
import { Compute, ComputeError } from '../../platform/compute/compute.ts';
import { Settings } from '../../platform/settings/settings.ts';
import type { Replayed } from '../comparisons/replayed.ts';
import { Replays } from '../comparisons/replays.ts';
import sumUp from './findings.task.ts';
import { Rehearsal } from './rehearsal.entity.ts';
import { inMs, isOutdated, restsOfHistory } from './rest-of-history.ts';

const REHEARSE = 'rehearse';

/** Scores the rest of a version's history in the background, once someone looks. */
@Injectable()
export class Rehearser implements OnModuleInit {
  private readonly logger = new Logger(Rehearser.name);

  constructor(
    private readonly database: DataSource,
    private readonly queues: Queues,
    private readonly replays: Replays,
    private readonly compute: Compute,
    private readonly events: EventBus,
    private readonly settings: Settings,
  ) {}

  onModuleInit(): void {
    this.queues.handle(REHEARSE, (versionId) => this.run(versionId));
  }

  /** If the queue fails, the next look asks again. */
  request(versionIds: readonly string[]): void {
    this.queues
      .request('heavy', REHEARSE, versionIds)
      .catch((error: Error) => this.logger.warn(error.message));
  }

  private async run(versionId: string): Promise<void> {
    const { manager } = this.database;
    const version = await versionById(manager, versionId);
    const [ranges] = await restsOfHistory(manager, [version]);
    const known = await manager.findOneBy(Rehearsal, { versionId });
    if (ranges.length === 0 || (known && !isOutdated(known.ranges, ranges))) return;

    const timeout = AbortSignal.timeout(this.settings.jobTimeoutMs);
    const outcome = await this.rehearse(
      version,
      ranges,
      AbortSignal.any([timeout, this.queues.stopping]),
    ).catch((error: unknown) => {
      if (timeout.aborted) return { error: 'It took too long (PRODROME_JOB_TIMEOUT_MS).' };
      const isLasting =
        isInputError(error) || error instanceof ComputeError || error instanceof HttpException;
      if (!isLasting || this.queues.stopping.aborted) throw error;
      return { error: error.message.replaceAll('\0', '') };
    });
    await manager.upsert(
      Rehearsal,
      { versionId, ranges, findings: null, trace: null, error: null, ...outcome } as never,
      ['versionId'],
    );
    await this.events.publish(manager, { type: 'rehearsal', id: versionId, assetId: version.assetId });
  }

  private async rehearse(
    version: Version,
    ranges: TimeRange[],
    signal: AbortSignal,
  ): Promise<Pick<Rehearsal, 'findings' | 'trace'>> {
    const { manager } = this.database;
    const { id, assetId, source, learned } = version;
    await requirePins(manager, version);
    const file = await versionField(manager, id, 'file');
    const parts: Replayed[] = [];
    for (const { from, to } of ranges) {
      const part = await this.replays.score(
        { file, source, learned },
        { from: new Date(from), to: new Date(to) },
        { signal },
      );
      if (part) parts.push(part);
    }
    const quiet = (await quietRanges(manager, assetId)).map(inMs);
    return this.compute.run(sumUp, { intervalMs: source.intervalMs, ranges, parts, quiet }, { signal });
  }
}
