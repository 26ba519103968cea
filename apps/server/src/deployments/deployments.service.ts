import { ConflictException, Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import type { Actor } from '../access/actor.ts';
import { AuditLog } from '../audit/audit-log.ts';
import { given } from '../database/filters.ts';
import { type Page, paginate } from '../database/paging.ts';
import { EventBus } from '../events/event-bus.ts';
import { lockModel } from '../models/models.service.ts';
import { Watch } from '../scoring/watch.entity.ts';
import { Watches } from '../scoring/watches.ts';
import { Version } from '../versions/version.entity.ts';
import { Deployment } from './deployment.entity.ts';
import type { DeploymentInput, DeploymentsQuery } from './deployments.schemas.ts';

@Injectable()
export class DeploymentsService {
  constructor(
    private readonly database: DataSource,
    private readonly watches: Watches,
    private readonly events: EventBus,
    private readonly audit: AuditLog,
  ) {}

  list(actor: Actor, { limit, cursor, ...filters }: DeploymentsQuery): Promise<Page<Deployment>> {
    const query = this.database
      .createQueryBuilder(Deployment, 'deployment')
      .where({ ...given(filters), ...actor.visible() });
    return paginate(query, { limit, cursor }, 'sequence', 'DESC');
  }

  /** Gives a version a role. Making one live retires the one that was. */
  deploy(actor: Actor, { versionId, role, from, reason }: DeploymentInput): Promise<Deployment> {
    return this.database.transaction(async (manager) => {
      const version = actor.found('operate', await manager.findOneBy(Version, { id: versionId }), 'version');
      const { modelId, assetId } = version;
      await lockModel(manager, actor, modelId);
      const watches = await manager.find(Watch, { where: { modelId }, lock: { mode: 'for_no_key_update' } });
      const live = watches.find((watch) => watch.role === 'live');
      const own = watches.find((watch) => watch.versionId === versionId);
      if ((own?.role ?? 'retired') === role)
        throw new ConflictException(
          `Version ${version.number} is ${own ? `already ${role}` : 'not deployed'}.`,
        );

      const append = (
        fields: Pick<Deployment, 'versionId' | 'role' | 'scoreFrom' | 'reason'>,
      ): Promise<Deployment> =>
        appendDeployment(manager, { ...fields, modelId, assetId, createdBy: actor.name });
      if (own) await this.watches.end(manager, own);
      if (role === 'live' && live) {
        await this.watches.end(manager, live);
        await append({
          versionId: live.versionId,
          role: 'retired',
          scoreFrom: null,
          reason: `Replaced by version ${version.number}.`,
        });
      }
      const scoreFrom = role === 'retired' ? null : (from ?? defaultStart(version, live));
      const deployment = await append({ versionId, role, scoreFrom, reason });
      if (role !== 'retired' && scoreFrom)
        await this.watches.begin(manager, version, { role, scoreFrom, deploymentId: deployment.id });

      await this.events.publish(manager, { type: 'deployment', id: deployment.id, assetId });
      await this.audit.record(manager, actor, {
        action: 'deployment.create',
        subjectId: deployment.id,
        assetId,
        after: deployment,
        reason,
      });
      return deployment;
    });
  }
}

function appendDeployment(
  manager: EntityManager,
  fields: Omit<Deployment, 'id' | 'sequence' | 'createdAt'>,
): Promise<Deployment> {
  return manager.save(manager.create(Deployment, fields));
}

function defaultStart({ ranges }: Version, live: Watch | undefined): Date {
  const before =
    live?.watermark.getTime() ?? Math.min(Date.now(), Math.max(...ranges.map(({ to }) => Date.parse(to))));
  return new Date(before + 1);
}
