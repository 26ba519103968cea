import { Injectable } from '@nestjs/common';
import { InputError, type TimeRange } from '@prodrome/sdk';
import { Any, DataSource, type EntityManager, IsNull, Not } from 'typeorm';
import { type Actor, SYSTEM } from '../../core/access/actor.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';
import { Compute } from '../../platform/compute/compute.ts';
import { EventBus } from '../../core/events/event-bus.ts';
import type { JobContext } from '../../core/jobs/job-kind.ts';
import { Transition } from '../life-cycle/transition.entity.ts';
import { lockModel } from '../../modelling/models/models.service.ts';
import { policyOf } from '../policies/policies.service.ts';
import { unprovenRanges } from '../policies/unproven-ranges.ts';
import type { Watch } from '../../monitoring/scoring/watch.entity.ts';
import { loadRows } from '../../data/timeseries/aligned-rows.ts';
import { BarredRanges } from '../../modelling/versions/barred-ranges.ts';
import { lineageOf } from '../../modelling/versions/lineage.ts';
import { ModelFiles } from '../../modelling/versions/model-files.ts';
import { storeRange } from '../../modelling/versions/ranges.ts';
import type { AnnotatedRange, Version } from '../../modelling/versions/version.entity.ts';
import { withCandidates } from '../learning/memory-updates.repository.ts';
import { rangeOf } from '../learning/healthy-sensitivity.ts';
import { MemoryUpdate } from '../learning/memory-update.entity.ts';
import { versionById } from '../../modelling/versions/versions.repository.ts';
import propose from './propose.task.ts';
import { periodsOf } from './periods.ts';

export type Proposed = Pick<
  MemoryUpdate,
  'modelId' | 'assetId' | 'versionId' | 'examined' | 'summary' | 'candidates' | 'sensitivity'
>;

/** A rejected row speaks for its neighbours in time, which are near copies of it. */
const NEIGHBOUR_ROWS = 30;

/** Looks through a live version's recent rows for those that its memory should learn. */
@Injectable()
export class Proposer {
  constructor(
    private readonly database: DataSource,
    private readonly compute: Compute,
    private readonly files: ModelFiles,
    private readonly barred: BarredRanges,
    private readonly events: EventBus,
    private readonly audit: AuditLog,
  ) {}

  /** It stores nothing. `vouched` is time that a person has called normal. */
  async examine(
    { versionId, modelId, assetId, watermark }: Watch,
    vouched: TimeRange<Date> | undefined,
    { signal, progress }: Pick<JobContext, 'signal' | 'progress'>,
  ): Promise<Proposed> {
    const { manager } = this.database;
    const version = await versionById(manager, versionId);
    const { windowMs, quarantineMs, maxRows, maxDrift } = (await policyOf(manager, modelId)).memory;
    const examined = vouched
      ? {
          from: new Date(+vouched.from - windowMs / 2),
          to: new Date(Math.min(+watermark, +vouched.to + windowMs / 2)),
        }
      : { from: new Date(+watermark - windowMs), to: watermark };
    const rows = await loadRows(manager, version.source, [examined], signal);
    if (rows.count === 0) throw new InputError('The live version has no recent rows to learn from.');
    const approvedId = await lastApprovedByHand(manager, version);
    const request = {
      file: await this.files.of(versionId),
      approvedFile: approvedId === versionId ? undefined : await this.files.of(approvedId),
      rows,
      barred: [
        ...(await unprovenRanges(manager, this.barred, version)),
        ...(vouched
          ? []
          : [
              ...version.exclusions.filter(({ reason }) => !reason),
              ...(await decidedRanges(manager, version)),
            ]),
      ],
      seen: [...version.ranges, ...version.learned],
      vouched: vouched && storeRange(vouched),
      settings: { quarantineMs, maxRows, maxDrift },
    };
    const { proposal, sensitivity } = await this.compute.run(propose, request, {
      signal,
      onProgress: progress,
    });
    const { candidates, ...rest } = proposal;
    const summary = {
      ...rest,
      adds: candidates.length,
      drops: candidates.filter(({ replaces }) => replaces).length,
    };
    return { modelId, assetId, versionId, examined: storeRange(examined), summary, candidates, sensitivity };
  }

  async store(
    manager: EntityManager,
    actor: Actor,
    proposed: Proposed & Pick<MemoryUpdate, 'id' | 'incidentId'>,
  ): Promise<void> {
    const { id, modelId, assetId, versionId, incidentId, summary } = proposed;
    await lockModel(manager, actor, modelId);
    if (summary.adds > 0)
      await this.withdraw(manager, actor, { modelId, incidentId }, 'A newer proposal took its place.');
    const status = summary.adds > 0 ? 'proposed' : 'empty';
    await manager.insert(MemoryUpdate, { ...proposed, status, createdBy: actor.name } as never);
    await this.events.publish(manager, { type: 'memory-update', id, assetId });
    await this.audit.record(manager, actor, {
      action: 'memory-update.propose',
      subjectId: id,
      assetId,
      after: { modelId, versionId, incidentId, status, adds: summary.adds, drops: summary.drops },
    });
  }

  /** Closes the model's undecided proposals from this incident, or from none. */
  async withdraw(
    manager: EntityManager,
    actor: Actor,
    { modelId, incidentId }: Pick<MemoryUpdate, 'modelId' | 'incidentId'>,
    reason: string,
  ): Promise<void> {
    const open = await manager.find(MemoryUpdate, {
      where: { modelId, incidentId: incidentId ?? IsNull(), status: 'proposed' },
      lock: { mode: 'for_no_key_update' },
    });
    for (const update of open) await this.decide(manager, actor, update, 'withdraw', { reason });
  }

  async decide(
    manager: EntityManager,
    actor: Actor,
    { id, assetId }: MemoryUpdate,
    verb: keyof typeof OUTCOMES,
    {
      reason,
      ...fields
    }: Pick<MemoryUpdate, 'reason'> & Partial<Pick<MemoryUpdate, 'acceptedRows' | 'childId'>>,
  ): Promise<void> {
    const after = { status: OUTCOMES[verb], ...fields };
    const { affected } = await manager.update(
      MemoryUpdate,
      { id, status: 'proposed' },
      { ...after, reason, decidedBy: actor.name, decidedAt: new Date() },
    );
    if (!affected) throw new InputError('This memory update has been withdrawn meanwhile.');
    await this.events.publish(manager, { type: 'memory-update', id, assetId });
    await this.audit.record(manager, actor, {
      action: `memory-update.${verb}`,
      subjectId: id,
      assetId,
      before: { status: 'proposed' },
      after,
      reason,
    });
  }
}

const OUTCOMES = { accept: 'accepted', reject: 'rejected', withdraw: 'withdrawn' } as const;

/** Drift is bounded from here, so that a run of automatic updates cannot wander without end. */
async function lastApprovedByHand(manager: EntityManager, version: Version): Promise<string> {
  const ids = (await lineageOf(manager, version)).map(({ id }) => id);
  const byHand = await manager.findBy(Transition, {
    versionId: Any(ids),
    action: 'approve',
    createdBy: Not(SYSTEM.name),
  });
  return ids.find((id) => byHand.some(({ versionId }) => versionId === id)) ?? ids[ids.length - 1];
}

/**
 * What is not proposed a second time: periods and rows that a reviewer turned down, and those of a child of this very version,
 * which has then been rejected or rolled back.
 */
async function decidedRanges(
  manager: EntityManager,
  { id, modelId, source }: Version,
): Promise<AnnotatedRange[]> {
  const margin = NEIGHBOUR_ROWS * source.intervalMs;
  const updates = await withCandidates(manager, { modelId, status: Any(['accepted', 'rejected']) });
  return updates
    .flatMap(({ status, versionId, candidates, acceptedRows }) =>
      status === 'rejected' || versionId === id
        ? [rangeOf(candidates)]
        : periodsOf(candidates, source.intervalMs).flatMap((period) => {
            const refused = period.rows.filter((row) => !acceptedRows.includes(row));
            return refused.length === period.rows.length
              ? [period]
              : refused.map((row) => rangeOf([candidates[row]]));
          }),
    )
    .map(({ from, to }) => storeRange({ from: new Date(from - margin), to: new Date(to + margin) }));
}
