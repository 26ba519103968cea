import { Injectable } from '@nestjs/common';
import { Any, DataSource } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { entriesBearingOn } from '../../modelling/failure-log/failure-log.repository.ts';
import {
  type VersionTimes,
  findVersion,
  versionTimes,
} from '../../modelling/versions/versions.repository.ts';
import { faultRangesByAsset } from '../../monitoring/incidents/records/reviewed.ts';
import { judgeRehearsal } from './judge-rehearsal.ts';
import { Rehearsal, type RehearsalFindings } from './rehearsal.entity.ts';
import type { RehearsalSummary, RehearsalView } from './rehearsal.schemas.ts';
import { Rehearser } from './rehearser.ts';
import { isOutdated, restsOfHistory } from './rest-of-history.ts';

const NOTHING: RehearsalFindings = { calls: [], watched: [], runningMs: 0 };

/** What versions would have said. Nobody sets this up: asking is enough, and an outdated answer serves until the next is in. */
@Injectable()
export class RehearsalsService {
  constructor(
    private readonly database: DataSource,
    private readonly rehearser: Rehearser,
  ) {}

  async get(actor: Actor, versionId: string): Promise<RehearsalView> {
    const { manager } = this.database;
    const [view] = await this.viewsOf([await findVersion(manager, actor, 'read', versionId)]);
    const isDone = view.summary.status === 'done';
    const stored = isDone
      ? await manager.findOne(Rehearsal, { where: { versionId }, select: { versionId: true, trace: true } })
      : null;
    return { ...view, trace: stored?.trace ?? null };
  }

  async repeat(actor: Actor, versionId: string): Promise<RehearsalView> {
    const { manager } = this.database;
    await findVersion(manager, actor, 'operate', versionId);
    await manager.delete(Rehearsal, { versionId });
    return this.get(actor, versionId);
  }

  /** By version, in five queries however many there are. The caller has checked that its actor may read them. */
  async summariesOf(versionIds: readonly string[]): Promise<Map<string, RehearsalSummary>> {
    const versions = await versionTimes(this.database.manager, versionIds);
    return new Map((await this.viewsOf(versions)).map(({ summary }, index) => [versions[index].id, summary]));
  }

  private async viewsOf(versions: readonly VersionTimes[]): Promise<Omit<RehearsalView, 'trace'>[]> {
    const { manager } = this.database;
    const assetIds = versions.map(({ assetId }) => assetId);
    const rests = await restsOfHistory(manager, versions);
    const found = await manager.findBy(Rehearsal, { versionId: Any(versions.map(({ id }) => id)) });
    const stored = new Map(found.map((each) => [each.versionId, each]));
    const entries = Map.groupBy(await entriesBearingOn(manager, assetIds), ({ bearsOn }) => bearsOn);
    const confirmed = await faultRangesByAsset(manager, assetIds);

    const due: string[] = [];
    const views = versions.map((version, index): Omit<RehearsalView, 'trace'> => {
      const { id, assetId } = version;
      const isLeft = rests[index].length > 0;
      const known = isLeft ? stored.get(id) : undefined;
      if (isLeft && (!known || isOutdated(known.ranges, rests[index]))) due.push(id);
      const status = !isLeft ? 'no-history' : !known ? 'testing' : known.findings ? 'done' : 'failed';
      const { counts, calls, failures } = judgeRehearsal(
        version,
        known?.findings ?? NOTHING,
        entries.get(assetId) ?? [],
        confirmed.get(assetId) ?? [],
      );
      return {
        summary: { status, error: known?.error ?? null, ...counts },
        ranges: (known?.ranges ?? rests[index]).map(({ from, to }) => ({
          from: new Date(from),
          to: new Date(to),
        })),
        calls,
        failures,
      };
    });
    this.rehearser.request(due);
    return views;
  }
}
