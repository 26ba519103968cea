import { BadRequestException, Injectable, type OnModuleInit } from '@nestjs/common';
import type { MemoryMap, ProposedRow } from '@prodrome/engine';
import { DataSource, type EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import type { Flag, SensitivityChange } from '../comparisons/comparisons.schemas.ts';
import { compareSensitivity, sensitivityFlags } from '../comparisons/sensitivity.ts';
import type { Page } from '../../platform/database/paging.ts';
import {
  IncidentListeners,
  type VerdictChange,
} from '../../monitoring/incidents/records/incident-listeners.ts';
import type { Incident } from '../../monitoring/incidents/records/incident.entity.ts';
import { JobRunner } from '../../core/jobs/job-runner.ts';
import type { Job } from '../../core/jobs/job.entity.ts';
import { JobsService } from '../../core/jobs/jobs.service.ts';
import type { Model } from '../../modelling/models/model.entity.ts';
import { unprovenRanges } from '../policies/unproven-ranges.ts';
import { NewNormal } from '../new-normals/new-normal.entity.ts';
import { NewNormalsService } from '../new-normals/new-normals.service.ts';
import { BarredRanges } from '../../modelling/versions/barred-ranges.ts';
import { lineageOf } from '../../modelling/versions/lineage.ts';
import { ModelFiles } from '../../modelling/versions/model-files.ts';
import { rangeAt } from '../../modelling/versions/ranges.ts';
import { findModel, modelById } from '../../modelling/models/models.repository.ts';
import {
  findVersion,
  versionById,
  versionField,
  liveVersionOf,
  hasLiveVersion,
} from '../../modelling/versions/versions.repository.ts';
import { ACCEPT_JOB, refuseBarredRows } from './accept.job.ts';
import { lockProposed, withCandidates } from '../learning/memory-updates.repository.ts';
import { MemoryUpdate } from '../learning/memory-update.entity.ts';
import type { AcceptInput, ProposalRequest, RejectInput, UpdatesQuery } from './memory-updates.schemas.ts';
import { PROPOSE_JOB, liveWatch, newNormal } from './propose.job.ts';
import { Proposer } from './proposer.ts';
import view from './view.task.ts';
import { type Asking, askAbout } from './ask.ts';
import { periodsOf } from './periods.ts';
import { pageOfUpdates } from './update-list.repository.ts';

export interface UpdateDetail extends Omit<MemoryUpdate, 'candidates' | 'sensitivity'>, Asking {
  candidates: (ProposedRow & { barredBy: string | null })[];
  sensitivity: SensitivityChange[];
  flags: Flag[];
}

@Injectable()
export class MemoryUpdatesService implements OnModuleInit {
  constructor(
    private readonly database: DataSource,
    private readonly jobs: JobsService,
    private readonly runner: JobRunner,
    private readonly files: ModelFiles,
    private readonly barred: BarredRanges,
    private readonly proposer: Proposer,
    private readonly normals: NewNormalsService,
    private readonly incidents: IncidentListeners,
  ) {}

  onModuleInit(): void {
    this.incidents.onVerdict((manager, change) => this.followVerdict(manager, change));
  }

  list(actor: Actor, query: UpdatesQuery): Promise<Page<MemoryUpdate>> {
    return pageOfUpdates(this.database.manager, actor, query);
  }

  async get(actor: Actor, id: string): Promise<UpdateDetail> {
    const { manager } = this.database;
    const update = actor.found('read', (await withCandidates(manager, { id }))[0], 'memory update');
    const version = await versionById(manager, update.versionId);
    const { source, number } = version;
    const barred = await unprovenRanges(manager, this.barred, update);
    const sensitivity = compareSensitivity(update.sensitivity.before, update.sensitivity.after, source.tags);
    return {
      ...update,
      ...(await askAbout(manager, update, version)),
      candidates: update.candidates.map((row) => ({
        ...row,
        barredBy: rangeAt(row.time, barred)?.reason ?? null,
      })),
      sensitivity,
      flags: sensitivityFlags(sensitivity, `version ${number}`),
    };
  }

  async memoryOf(actor: Actor, id: string): Promise<MemoryMap> {
    const { manager } = this.database;
    const line = await lineageOf(manager, await findVersion(manager, actor, 'read', id));
    const trainedFile = line.length > 1 ? await this.files.of(line[line.length - 1].id) : undefined;
    return this.files.examine(view, { file: await this.files.of(id), trainedFile });
  }

  propose(actor: Actor, { modelId, incidentId }: ProposalRequest): Promise<Job> {
    return this.startJob(async (manager) => {
      const model = await findModel(manager, actor, 'operate', modelId);
      await liveWatch(manager, modelId);
      return this.startProposing(
        manager,
        actor,
        model,
        incidentId ? await newNormal(manager, modelId, incidentId) : undefined,
      );
    });
  }

  accept(actor: Actor, id: string, input: AcceptInput): Promise<Job> {
    return this.startJob((manager) => this.startAccepting(manager, actor, id, input, false));
  }

  async reject(actor: Actor, id: string, { reason }: RejectInput): Promise<MemoryUpdate> {
    return this.database.transaction(async (manager) => {
      await this.proposer.decide(manager, actor, await lockProposed(manager, actor, id), 'reject', {
        reason,
      });
      return manager.findOneByOrFail(MemoryUpdate, { id });
    });
  }

  async startAccepting(
    manager: EntityManager,
    actor: Actor,
    id: string,
    { reason, ...choice }: AcceptInput,
    isAutomatic: boolean,
  ): Promise<Job> {
    const update = await lockProposed(manager, actor, id);
    const { assetId, modelId } = update;
    const rows = await chosenRows(manager, update, choice);
    await refuseBarredRows(manager, this.barred, update, rows);
    const { name } = await modelById(manager, modelId);
    return this.jobs.add(manager, actor, ACCEPT_JOB, {
      title: `Update the memory of ${name}`,
      assetId,
      subjectId: update.id,
      input: { updateId: id, rows, reason, isAutomatic },
    });
  }

  private async startJob(add: (manager: EntityManager) => Promise<Job>): Promise<Job> {
    const job = await this.database.transaction(add);
    this.runner.wake(job);
    return job;
  }

  /** A new normal is taught to every detector. One with a memory is also offered rows from its time. */
  private async startProposing(
    manager: EntityManager,
    actor: Actor,
    model: Model,
    incident?: Incident,
  ): Promise<Job> {
    const live = await liveVersionOf(manager, model.id);
    const normal = incident && (await this.normals.fromVerdict(manager, actor, incident));
    if (normal && live.memoryRows === null) return this.normals.tryNow(manager, actor, normal, model.name);
    return this.jobs.add(manager, actor, PROPOSE_JOB, {
      title: `Look for rows that ${model.name} should learn`,
      assetId: model.assetId,
      subjectId: model.id,
      input: { modelId: model.id, incidentId: incident?.id },
    });
  }

  private async isLearned(manager: EntityManager, incidentId: string): Promise<boolean> {
    return (
      (await manager.existsBy(MemoryUpdate, { incidentId, status: 'accepted' })) ||
      manager.existsBy(NewNormal, { incidentId, status: 'proposed' })
    );
  }

  private async followVerdict(
    manager: EntityManager,
    { incident, actor, verdict, previous }: VerdictChange,
  ): Promise<Job | undefined> {
    const { id: incidentId, modelId } = incident;
    if (previous === 'new-normal') {
      const reason = 'The verdict behind it has changed.';
      await this.proposer.withdraw(manager, actor, { modelId, incidentId }, reason);
      if (verdict !== previous)
        await this.normals.withdrawAll(manager, actor, { modelId, incidentId }, reason);
    }
    if (verdict !== 'new-normal' || !(await hasLiveVersion(manager, modelId))) return undefined;
    // Amending the notes of a verdict that has already been learned asks for nothing more.
    if (previous === verdict && incident.endedAt && (await this.isLearned(manager, incidentId)))
      return undefined;
    return this.startProposing(manager, actor, await modelById(manager, modelId), incident);
  }
}

/** Positions in the update's `candidates`, in order. */
async function chosenRows(
  manager: EntityManager,
  { candidates, versionId }: MemoryUpdate,
  { rows, periods }: Pick<AcceptInput, 'rows' | 'periods'>,
): Promise<number[]> {
  if (rows && periods) throw new BadRequestException('Give either periods or rows, not both.');
  const { intervalMs } = await versionField(manager, versionId, 'source');
  const all = periodsOf(candidates, intervalMs);
  if (periods?.some((period) => period >= all.length))
    throw new BadRequestException(`periods: they are numbered from 0 to ${all.length - 1}.`);
  if (rows?.some((row) => row >= candidates.length))
    throw new BadRequestException(`rows: the candidates are numbered from 0 to ${candidates.length - 1}.`);
  const picked = periods?.flatMap((period) => all[period].rows) ?? rows ?? candidates.keys();
  return [...new Set(picked)].sort((a, b) => a - b);
}
