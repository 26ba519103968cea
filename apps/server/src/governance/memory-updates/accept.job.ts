import { ConflictException, Injectable, type OnModuleInit } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { z } from 'zod';
import { SYSTEM } from '../../core/access/actor.ts';
import { ComparisonsService } from '../comparisons/comparisons.service.ts';
import { Compute } from '../../platform/compute/compute.ts';
import { DeploymentsService } from '../deployments/deployments.service.ts';
import type { JobContext, JobKind } from '../../core/jobs/job-kind.ts';
import { JobRunner } from '../../core/jobs/job-runner.ts';
import { needsSecondPerson } from '../life-cycle/approval-rules.repository.ts';
import { LifeCycle } from '../life-cycle/life-cycle.ts';
import { policyOf } from '../policies/policies.service.ts';
import { unprovenRanges } from '../policies/unproven-ranges.ts';
import { loadRows } from '../../data/timeseries/aligned-rows.ts';
import { BarredRanges } from '../../modelling/versions/barred-ranges.ts';
import { ModelFiles } from '../../modelling/versions/model-files.ts';
import { rangeAt, rangesWithout, storeRange } from '../../modelling/versions/ranges.ts';
import { VersionStore } from '../../modelling/versions/version-store.ts';
import type { Lesson, Version } from '../../modelling/versions/version.entity.ts';
import { verdictRange } from '../../monitoring/incidents/records/reviewed.ts';
import { lockProposed } from '../learning/memory-updates.repository.ts';
import { inMs, rangeOf } from '../learning/healthy-sensitivity.ts';
import learn, { type LearnRequest } from '../learning/learn.task.ts';
import type { MemoryUpdate } from '../learning/memory-update.entity.ts';
import { versionById } from '../../modelling/versions/versions.repository.ts';
import { Teacher } from '../new-normals/teacher.ts';
import { newNormal } from './propose.job.ts';
import { Proposer } from './proposer.ts';
import { periodsOf } from './periods.ts';

const input = z.object({
  updateId: z.uuid(),
  rows: z.array(z.int()),
  reason: z.string(),
  isAutomatic: z.boolean(),
});
type Input = z.output<typeof input>;

export const ACCEPT_JOB: JobKind<Input> = { name: 'accept-memory-update', lane: 'heavy', input };

/** An incident may have opened, or a verdict come, since the rows were proposed. */
export async function refuseBarredRows(
  manager: EntityManager,
  barred: BarredRanges,
  update: MemoryUpdate,
  rows: readonly number[],
): Promise<void> {
  const ranges = await unprovenRanges(manager, barred, update);
  const causes = rows.flatMap((row) => rangeAt(update.candidates[row].time, ranges) ?? []);
  if (causes.length > 0)
    throw new ConflictException(
      `${causes.length} of these rows may no longer be learned: ${causes[0].reason}. Leave them out, or reject the update.`,
    );
}

/** Makes the child version that has learned the accepted rows, and submits it for review. */
@Injectable()
export class AcceptJob implements OnModuleInit {
  constructor(
    private readonly database: DataSource,
    private readonly runner: JobRunner,
    private readonly compute: Compute,
    private readonly files: ModelFiles,
    private readonly barred: BarredRanges,
    private readonly store: VersionStore,
    private readonly proposer: Proposer,
    private readonly teacher: Teacher,
    private readonly lifeCycle: LifeCycle,
    private readonly comparisons: ComparisonsService,
    private readonly deployments: DeploymentsService,
  ) {}

  onModuleInit(): void {
    this.runner.handle(ACCEPT_JOB, (input, context) => this.run(input, context));
  }

  private async run({ updateId, rows, reason, isAutomatic }: Input, context: JobContext): Promise<void> {
    const { job, actor, signal } = context;
    const update = await this.database.transaction((manager) => lockProposed(manager, actor, updateId));
    const parent = await versionById(this.database.manager, update.versionId);
    const { modelId, recipe, source, ranges, exclusions, fingerprint } = parent;
    const accepted = rows.map((row) => update.candidates[row]);
    const moved = await this.newLevels(update, parent, signal);
    // The other rows of the proposal's time are at the old levels, and cannot measure a child that has left them.
    const sensitivity = moved
      ? { known: parent.report.sensitivity }
      : accepted.length === update.candidates.length
        ? { known: update.sensitivity.after }
        : await this.trialRows(update, parent, signal);
    const trained = await this.compute.run(
      learn,
      { file: await this.files.of(parent.id), fingerprint, levels: moved?.levels, accepted, sensitivity },
      { signal },
    );
    const lessonOf = (learned: typeof accepted): Lesson => {
      const { from, to } = rangeOf(learned);
      const reason = learned.length === 1 ? '1 row' : `${learned.length} rows`;
      return storeRange({ from: new Date(from), to: new Date(to), reason });
    };
    const whole = lessonOf(accepted);
    // One for each period, so that the record does not claim a refused one between them.
    const lessons = moved
      ? [
          {
            ...moved,
            to: moved.to > whole.to ? moved.to : whole.to,
            reason: `${moved.reason}; ${whole.reason}`,
          },
        ]
      : periodsOf(update.candidates, source.intervalMs)
          .map((period) =>
            period.rows.filter((row) => rows.includes(row)).map((row) => update.candidates[row]),
          )
          .filter((learned) => learned.length > 0)
          .map(lessonOf);

    await context.commit(async (manager) => {
      await refuseBarredRows(manager, this.barred, await lockProposed(manager, actor, updateId), rows);
      const child = await this.store.add(manager, actor, {
        id: job.id,
        modelId,
        parentId: parent.id,
        origin: 'memory-update',
        recipe,
        source,
        ranges,
        exclusions,
        learned: [...parent.learned, ...lessons],
        contributors:
          update.createdBy === SYSTEM.name
            ? (await policyOf(manager, modelId)).memorySetters
            : [update.createdBy],
        ...trained,
      });
      await this.proposer.decide(manager, actor, update, 'accept', {
        reason,
        acceptedRows: rows,
        childId: child.id,
      });
      await this.lifeCycle.move(manager, actor, child, 'submit', { reason });
      return { versionId: child.id };
    });
    if (isAutomatic) await this.goLiveIfWithinBounds(job.id);
  }

  /** Rows alone do not teach every detector that a tag has moved, so an update from a new normal takes its levels too. */
  private async newLevels(
    { modelId, assetId, incidentId }: MemoryUpdate,
    parent: Version,
    signal: AbortSignal,
  ): Promise<Lesson | undefined> {
    if (!incidentId) return undefined;
    const { from } = verdictRange(
      await this.database.transaction((manager) => newNormal(manager, modelId, incidentId)),
    );
    return this.teacher.levelsFor({ modelId, assetId, incidentId, from }, parent, signal);
  }

  private async trialRows(
    update: MemoryUpdate,
    parent: Version,
    signal: AbortSignal,
  ): Promise<LearnRequest['sensitivity']> {
    const { manager } = this.database;
    const unfit = [
      ...(await unprovenRanges(manager, this.barred, parent)),
      ...parent.ranges,
      ...parent.learned,
    ];
    const rows = await loadRows(manager, parent.source, rangesWithout([update.examined], []), signal);
    return rows.count > 0 ? { rows, unfit: [...inMs(unfit), rangeOf(update.candidates)] } : { known: null };
  }

  /** In any doubt, and if this is cut short, the child stays in review for a person. */
  private async goLiveIfWithinBounds(id: string): Promise<void> {
    const { manager } = this.database;
    const child = await versionById(manager, id);
    if (!child.report.sensitivity || (await this.comparisons.flagsOf(child)).length > 0) return;
    if ((await policyOf(manager, child.modelId)).memory.mode !== 'automatic') return;
    if (await needsSecondPerson(manager, child.assetId)) return;
    await this.deployments
      .deploy(SYSTEM, {
        versionId: id,
        role: 'live',
        replaces: child.parentId,
        reason: "An automatic memory update, within the bounds of the model's policy.",
      })
      .catch((error: unknown) => {
        if (!(error instanceof ConflictException)) throw error;
      });
  }
}
