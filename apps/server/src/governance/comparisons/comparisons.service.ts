import { Injectable } from '@nestjs/common';
import type { SensitivityReport } from '@prodrome/engine';
import { DataSource } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { MemoryUpdate } from '../learning/memory-update.entity.ts';
import { bucketsOf } from '../../data/timeseries/sql.ts';
import { BarredRanges } from '../../modelling/versions/barred-ranges.ts';
import { traceDoubts } from '../../modelling/versions/doubts.ts';
import { requirePins } from '../../modelling/versions/pins.ts';
import type { Version } from '../../modelling/versions/version.entity.ts';
import { VersionsService } from '../../modelling/versions/versions.service.ts';
import { versionById, otherLiveVersion } from '../../modelling/versions/versions.repository.ts';
import type {
  Comparison,
  ComparisonQuery,
  Flag,
  ReplayedIncident,
  Trace,
  TraceQuery,
} from './comparisons.schemas.ts';
import { differencesOf } from './differences.ts';
import { Replays } from './replays.ts';
import { reviewedIncidents } from './reviewed-incidents.ts';
import { compareSensitivity, sensitivityFlags } from './sensitivity.ts';

@Injectable()
export class ComparisonsService {
  constructor(
    private readonly database: DataSource,
    private readonly versions: VersionsService,
    private readonly replays: Replays,
    private readonly barred: BarredRanges,
  ) {}

  async get(actor: Actor, { candidateId, baselineId }: ComparisonQuery): Promise<Comparison> {
    const candidate = await this.versions.get(actor, candidateId);
    const baseline = baselineId
      ? await this.versions.get(actor, baselineId)
      : await this.baselineOf(candidate);
    const incidents: ReplayedIncident[] = [];
    for (const reviewed of await reviewedIncidents(this.database.manager, candidate)) {
      incidents.push({
        ...reviewed,
        candidate: await this.replays.firstAlarm(candidate, reviewed),
        baseline: baseline && (await this.replays.firstAlarm(baseline, reviewed)),
      });
    }
    return {
      candidateId,
      baselineId: baseline?.id ?? null,
      differences: baseline ? differencesOf(baseline, candidate) : [],
      incidents,
      sensitivity: await this.sensitivityOf(candidate, baseline),
      flags: await this.flagsAgainst(candidate, baseline),
    };
  }

  async trace(actor: Actor, { versionId, from, to, buckets }: TraceQuery): Promise<Trace> {
    const version = await this.versions.get(actor, versionId);
    await requirePins(this.database.manager, version);
    const bucketMs = Math.max(version.source.intervalMs, bucketsOf(from, to, buckets).widthMs);
    return this.replays.trace(version, { from, to }, bucketMs);
  }

  /** What an approver should know first. It may score old rows, so call it outside any transaction. */
  async flagsOf(candidate: Version): Promise<Flag[]> {
    return this.flagsAgainst(candidate, await this.baselineOf(candidate));
  }

  private async flagsAgainst(candidate: Version, baseline: Version | null): Promise<Flag[]> {
    const { manager } = this.database;
    const flags: Flag[] = [];
    for (const fault of (await reviewedIncidents(manager, candidate)).filter(({ isFault }) => isFault)) {
      const { hasData, firstAlarmAt } = await this.replays.firstAlarm(candidate, fault);
      if (hasData && !firstAlarmAt)
        flags.push({ kind: 'misses-fault', message: `It misses a confirmed fault: ${fault.title}.` });
    }
    flags.push(
      ...sensitivityFlags(await this.sensitivityOf(candidate, baseline), `version ${baseline?.number}`),
    );
    const barred = await this.barred.of(manager, candidate);
    for (const { reason } of await traceDoubts(manager, { id: candidate.id }, barred))
      flags.push({
        kind: 'holds-doubtful-rows',
        message: `It learned from time that is now in doubt: ${reason}`,
      });
    return flags;
  }

  private async baselineOf({ id, modelId, parentId }: Version): Promise<Version | null> {
    const { manager } = this.database;
    const live = await otherLiveVersion(manager, { id, modelId });
    return live ?? (parentId ? versionById(manager, parentId) : null);
  }

  private async sensitivityOf(
    candidate: Version,
    baseline: Version | null,
  ): Promise<Comparison['sensitivity']> {
    if (!baseline) return [];
    // A memory update measured its parent on the same rows as its child, which is the fairer test.
    const update = await this.database.manager.findOneBy(MemoryUpdate, {
      childId: candidate.id,
      versionId: baseline.id,
    });
    const before: SensitivityReport | null = update?.sensitivity.before ?? baseline.report.sensitivity;
    return compareSensitivity(before, candidate.report.sensitivity, [
      ...candidate.source.tags,
      ...baseline.source.tags,
    ]);
  }
}
