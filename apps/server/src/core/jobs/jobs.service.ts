import { ConflictException, Injectable } from '@nestjs/common';
import { DataSource, type EntityManager, In } from 'typeorm';
import type { Actor } from '../access/actor.ts';
import { AuditLog } from '../audit/audit-log.ts';
import type { Page } from '../../platform/database/paging.ts';
import { EventBus } from '../events/event-bus.ts';
import type { JobKind } from './job-kind.ts';
import { JobRunner } from './job-runner.ts';
import { Job } from './job.entity.ts';
import type { JobsQuery } from './jobs.schemas.ts';
import { pageOfJobs } from './jobs.repository.ts';

export interface JobRequest<Input> extends Pick<Job, 'title' | 'assetId' | 'subjectId'> {
  readonly input: Input;
}

@Injectable()
export class JobsService {
  constructor(
    private readonly database: DataSource,
    private readonly runner: JobRunner,
    private readonly events: EventBus,
    private readonly audit: AuditLog,
  ) {}

  /** Stores a job and asks for a worker. The caller has checked the actor's permission. */
  async start<Input extends object>(
    actor: Actor,
    kind: JobKind<Input>,
    request: JobRequest<Input>,
  ): Promise<Job> {
    const job = await this.add(this.database.manager, actor, kind, request);
    this.runner.wake(job);
    return job;
  }

  /** Stores a job within a larger transaction. It starts within seconds of the commit, or at once on `JobRunner.wake`. */
  async add<Input extends object>(
    manager: EntityManager,
    actor: Actor,
    kind: JobKind<Input>,
    request: JobRequest<Input>,
  ): Promise<Job> {
    const job = await manager.save(
      manager.create(Job, { ...request, kind: kind.name, createdBy: actor.name, actor: actor.toStored() }),
    );
    await this.events.publish(manager, { type: 'job', id: job.id, assetId: job.assetId });
    return job;
  }

  list(actor: Actor, query: JobsQuery): Promise<Page<Job>> {
    return pageOfJobs(this.database.manager, actor, query);
  }

  async get(actor: Actor, id: string): Promise<Job> {
    return actor.found('read', await this.database.manager.findOneBy(Job, { id }), 'job');
  }

  cancel(actor: Actor, id: string): Promise<Job> {
    return this.move(actor, id, 'cancel', ['queued', 'running'], () => ({
      status: 'cancelled',
      finishedAt: new Date(),
    }));
  }

  /** The job becomes the retrier's, and runs with their permissions: whoever first asked may have lost theirs. */
  async retry(actor: Actor, id: string): Promise<Job> {
    const fresh = { status: 'queued', attempts: 0, progress: 0, error: null, finishedAt: null } as const;
    const job = await this.move(actor, id, 'retry', ['failed', 'cancelled'], (before) => ({
      ...fresh,
      createdBy: actor.name,
      actor: actor.toStored(),
      earlierRequesters: [...new Set([...before.earlierRequesters, before.createdBy])],
    }));
    this.runner.wake(job);
    return job;
  }

  private move(
    actor: Actor,
    id: string,
    verb: string,
    from: Job['status'][],
    change: (before: Job) => Partial<Job>,
  ): Promise<Job> {
    return this.database.transaction(async (manager) => {
      const job = actor.found('operate', await manager.findOneBy(Job, { id }), 'job');
      const changes = change(job);
      const { affected } = await manager.update(Job, { id, status: In(from) }, changes);
      if (!affected) throw new ConflictException(`You can ${verb} only a job that is ${from.join(' or ')}.`);
      await this.events.publish(manager, { type: 'job', id, assetId: job.assetId });
      await this.audit.record(manager, actor, { action: `job.${verb}`, subjectId: id, assetId: job.assetId });
      return { ...job, ...changes };
    });
  }
}
