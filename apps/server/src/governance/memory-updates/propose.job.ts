import { ConflictException, Injectable, type OnModuleInit } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import type { Incident } from '../../monitoring/incidents/records/incident.entity.ts';
import { verdictRange, lockNewNormal } from '../../monitoring/incidents/records/reviewed.ts';
import type { JobContext, JobKind } from '../../core/jobs/job-kind.ts';
import { JobRunner } from '../../core/jobs/job-runner.ts';
import { lockModel } from '../../modelling/models/models.service.ts';
import type { Watch } from '../../monitoring/scoring/watch.entity.ts';
import { liveWatchOf } from '../../monitoring/scoring/watches.repository.ts';
import { type ProposalRequest, proposalInput } from './memory-updates.schemas.ts';
import { Proposer } from './proposer.ts';

export const PROPOSE_JOB: JobKind<ProposalRequest> = {
  name: 'propose-memory-update',
  lane: 'heavy',
  input: proposalInput,
};

export async function liveWatch(manager: EntityManager, modelId: string): Promise<Watch> {
  const watch = await liveWatchOf(manager, modelId);
  if (!watch) throw new ConflictException('The model has no live version to update.');
  return watch;
}

/** The lock keeps the verdict from changing before the transaction ends. */
export async function newNormal(manager: EntityManager, modelId: string, id: string): Promise<Incident> {
  const incident = await lockNewNormal(manager, modelId, id);
  if (!incident)
    throw new ConflictException('incidentId: the model has no such incident closed as a new normal.');
  return incident;
}

/** A proposal that a person asked for. It is kept even when empty, so that they can read why. */
@Injectable()
export class ProposeJob implements OnModuleInit {
  constructor(
    private readonly database: DataSource,
    private readonly runner: JobRunner,
    private readonly proposer: Proposer,
  ) {}

  onModuleInit(): void {
    this.runner.handle(PROPOSE_JOB, (input, context) => this.run(input, context));
  }

  private async run({ modelId, incidentId }: ProposalRequest, context: JobContext): Promise<void> {
    const incident = incidentId
      ? await this.database.transaction((manager) => newNormal(manager, modelId, incidentId))
      : undefined;
    const watch = await liveWatch(this.database.manager, modelId);
    const proposed = await this.proposer.examine(watch, incident && verdictRange(incident), context);
    const { job, actor } = context;
    await context.commit(async (manager) => {
      await lockModel(manager, actor, modelId);
      if (incidentId) await newNormal(manager, modelId, incidentId);
      await this.proposer.store(manager, actor, { ...proposed, id: job.id, incidentId: incidentId ?? null });
      return { memoryUpdateId: job.id };
    });
  }
}
