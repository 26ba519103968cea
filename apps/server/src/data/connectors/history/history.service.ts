import { ConflictException, Injectable } from '@nestjs/common';
import { InputError } from '@prodrome/sdk';
import { DataSource, type EntityManager, In } from 'typeorm';
import type { Actor } from '../../../core/access/actor.ts';
import { findAsset } from '../../../core/assets/find-asset.ts';
import { AuditLog } from '../../../core/audit/audit-log.ts';
import type { JobKind } from '../../../core/jobs/job-kind.ts';
import { JobRunner } from '../../../core/jobs/job-runner.ts';
import { Job } from '../../../core/jobs/job.entity.ts';
import { JobsService } from '../../../core/jobs/jobs.service.ts';
import type { Connector } from '../connector.entity.ts';
import { isBroker } from '../connectors.schemas.ts';
import { lockConnector } from '../connectors.service.ts';
import { TREE_IMPORT } from '../pi/tree-import.job.ts';
import { BACKFILL } from './backfill.job.ts';
import type { BackfillInput, TreeImportInput } from './history.schemas.ts';

interface Plan<Input> {
  readonly title: string;
  readonly input: Input;
}

/** Starts the jobs that read a connector's historian. */
@Injectable()
export class HistoryService {
  constructor(
    private readonly database: DataSource,
    private readonly jobs: JobsService,
    private readonly runner: JobRunner,
    private readonly audit: AuditLog,
  ) {}

  backfill(actor: Actor, id: string, { from, to, tags: named }: BackfillInput): Promise<Job> {
    return this.start(actor, id, BACKFILL, ({ kind, name, options }) => {
      if (isBroker(kind)) throw new InputError('An MQTT broker keeps no history.');
      const followed = new Set(options.nodes.map(({ tag }) => tag));
      const tags = [...new Set(named ?? followed)];
      const stranger = tags.find((tag) => !followed.has(tag));
      if (stranger) throw new InputError(`tags: "${stranger}" is not one of the connector's tags.`);
      if (tags.length === 0) throw new InputError('The connector has no tags. Choose some first.');
      const end = Math.min(to?.getTime() ?? Infinity, Date.now());
      if (from.getTime() > end) throw new InputError('from: must not be in the future.');
      const input = { connectorId: id, tags, from: from.getTime(), to: end + 1 };
      return { title: `Backfill from ${name}`, input };
    });
  }

  importTree(actor: Actor, id: string, request: TreeImportInput): Promise<Job> {
    return this.start(actor, id, TREE_IMPORT, async ({ kind, name, assetId }, manager) => {
      if (kind !== 'pi-web-api') throw new InputError('Only a PI Web API connector has an asset tree.');
      const parentId = request.parentId ?? assetId;
      const parent = parentId ? await findAsset(manager, actor, 'operate', parentId) : null;
      if (assetId && !parent?.path.includes(assetId))
        throw new InputError("parentId: must lie in the connector's part of the plant.");
      return { title: `Import assets from ${name}`, input: { ...request, connectorId: id, parentId } };
    });
  }

  /** One job of a kind at a time, so that the connector's limit on requests means something. */
  private async start<Input extends object>(
    actor: Actor,
    id: string,
    kind: JobKind<Input>,
    plan: (connector: Connector, manager: EntityManager) => Plan<Input> | Promise<Plan<Input>>,
  ): Promise<Job> {
    const job = await this.database.transaction(async (manager) => {
      const connector = await lockConnector(manager, actor, id);
      const { title, input } = await plan(connector, manager);
      if (await manager.existsBy(Job, { kind: kind.name, subjectId: id, status: In(['queued', 'running']) }))
        throw new ConflictException(`"${title}" is under way. Wait for it, or cancel it.`);
      const subject = { subjectId: id, assetId: connector.assetId };
      const added = await this.jobs.add(manager, actor, kind, { title, input, ...subject });
      await this.audit.record(manager, actor, { action: `connector.${kind.name}`, ...subject, after: input });
      return added;
    });
    this.runner.wake(job);
    return job;
  }
}
