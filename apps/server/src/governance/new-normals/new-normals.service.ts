import { BadRequestException, ConflictException, Injectable } from '@nestjs/common';
import { Any, DataSource, type EntityManager, IsNull } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';
import { EventBus } from '../../core/events/event-bus.ts';
import type { Job } from '../../core/jobs/job.entity.ts';
import { JobsService } from '../../core/jobs/jobs.service.ts';
import { lockModel } from '../../modelling/models/models.service.ts';
import type { Incident } from '../../monitoring/incidents/records/incident.entity.ts';
import { verdictRange } from '../../monitoring/incidents/records/reviewed.ts';
import { liveWatchOf } from '../../monitoring/scoring/watches.repository.ts';
import { given } from '../../platform/database/filters.ts';
import { type Page, paginate } from '../../platform/database/paging.ts';
import { NewNormal } from './new-normal.entity.ts';
import { lockNewNormalRecord } from './new-normals.repository.ts';
import type { NewNormalsQuery, OverhaulInput } from './new-normals.schemas.ts';
import { TEACH_JOB } from './teaching.ts';

type Request = Pick<NewNormal, 'modelId' | 'assetId' | 'incidentId' | 'from' | 'collectMs' | 'reason'>;

@Injectable()
export class NewNormalsService {
  constructor(
    private readonly database: DataSource,
    private readonly jobs: JobsService,
    private readonly events: EventBus,
    private readonly audit: AuditLog,
  ) {}

  list(actor: Actor, { limit, cursor, ...filters }: NewNormalsQuery): Promise<Page<NewNormal>> {
    const query = this.database
      .createQueryBuilder(NewNormal, 'normal')
      .where({ ...given(filters), ...actor.visible() });
    return paginate(query, { limit, cursor }, 'createdAt', 'DESC');
  }

  async get(actor: Actor, id: string): Promise<NewNormal> {
    return actor.found('read', await this.database.manager.findOneBy(NewNormal, { id }), 'new normal');
  }

  reportOverhaul(actor: Actor, input: OverhaulInput): Promise<NewNormal> {
    return this.database.transaction(async (manager) => {
      const { id: modelId, assetId } = await lockModel(manager, actor, input.modelId);
      if (input.from.getTime() > Date.now())
        throw new BadRequestException('from: must not lie in the future.');
      if (!(await liveWatchOf(manager, modelId)))
        throw new ConflictException('The model has no live version to teach.');
      await this.withdrawAll(
        manager,
        actor,
        { modelId, incidentId: null },
        'A later overhaul took its place.',
      );
      return this.add(manager, actor, { ...input, modelId, assetId, incidentId: null });
    });
  }

  withdraw(actor: Actor, id: string): Promise<NewNormal> {
    return this.database.transaction(async (manager) => {
      const normal = actor.found('operate', await lockNewNormalRecord(manager, id), 'new normal');
      if (normal.status === 'withdrawn') throw new ConflictException('This new normal is withdrawn already.');
      return this.end(manager, actor, normal, `${actor.name} withdrew it.`);
    });
  }

  /** Starts teaching an incident that was closed as a new normal. It takes the place of an earlier request for the same. */
  async fromVerdict(manager: EntityManager, actor: Actor, incident: Incident): Promise<NewNormal> {
    const { id: incidentId, modelId, assetId, actionTaken: reason } = incident;
    await this.withdrawAll(manager, actor, { modelId, incidentId }, 'It was asked for again.');
    const { from } = verdictRange(incident);
    return this.add(manager, actor, { modelId, assetId, incidentId, from, collectMs: 0, reason });
  }

  /** Makes the first try a job that the caller can wait for. */
  tryNow(
    manager: EntityManager,
    actor: Actor,
    { id, modelId, assetId }: NewNormal,
    modelName: string,
  ): Promise<Job> {
    return this.jobs.add(manager, actor, TEACH_JOB, {
      title: `Teach ${modelName} a new normal`,
      assetId,
      subjectId: modelId,
      input: { id },
    });
  }

  /** Ends the model's requests from this incident, or from its overhauls. */
  async withdrawAll(
    manager: EntityManager,
    actor: Actor,
    { modelId, incidentId }: Pick<NewNormal, 'modelId' | 'incidentId'>,
    finding: string,
  ): Promise<void> {
    const open = await manager.find(NewNormal, {
      where: {
        modelId,
        incidentId: incidentId ?? IsNull(),
        status: Any(incidentId ? ['collecting', 'proposed'] : ['collecting']),
      },
      lock: { mode: 'for_no_key_update' },
    });
    for (const normal of open) await this.end(manager, actor, normal, finding);
  }

  private async add(manager: EntityManager, actor: Actor, request: Request): Promise<NewNormal> {
    const normal = await manager.save(
      manager.create(NewNormal, {
        ...request,
        ...{ status: 'collecting', tryAt: request.from, proof: null, versionId: null, createdBy: actor.name },
        finding: 'Collecting running time. The live version goes on watching every tag meanwhile.',
      }),
    );
    await this.record(manager, actor, 'start', normal, request);
    return normal;
  }

  private async end(
    manager: EntityManager,
    actor: Actor,
    normal: NewNormal,
    finding: string,
  ): Promise<NewNormal> {
    // The candidate leaves review in a turn of its own: that takes the model's lock, which a verdict must not wait for.
    const changes = { status: 'withdrawn', finding, tryAt: normal.versionId ? new Date() : null } as const;
    await manager.update(NewNormal, { id: normal.id }, changes);
    await this.record(manager, actor, 'withdraw', normal, { status: changes.status, finding });
    return { ...normal, ...changes };
  }

  private async record(
    manager: EntityManager,
    actor: Actor,
    verb: string,
    { id, assetId }: NewNormal,
    after: object,
  ): Promise<void> {
    await this.events.publish(manager, { type: 'new-normal', id, assetId });
    await this.audit.record(manager, actor, { action: `new-normal.${verb}`, subjectId: id, assetId, after });
  }
}
