import { Injectable, NotFoundException } from '@nestjs/common';
import { InputError } from '@prodrome/sdk';
import { Any, DataSource, type EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { findAsset } from '../../core/assets/find-asset.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';
import { type Page, type PageQuery, paginate } from '../../platform/database/paging.ts';
import { nextRevision } from '../../platform/database/revision.ts';
import { SecretBox } from '../../platform/secrets/secret-box.ts';
import { checkConnector, checkNodeId, isRedirected } from './check-connector.ts';
import { Connector } from './connector.entity.ts';
import {
  type BrowseQuery,
  type BrowsedNodes,
  type ClientCertificate,
  type ConnectorChanges,
  type ConnectorInput,
  type ConnectorView,
  DEFAULT_OPTIONS,
  IDLE_STATUS,
  type RenewalInput,
  isBroker,
} from './connectors.schemas.ts';
import { dropOtherFollowCursors } from './history/cursors.repository.ts';
import { replaceIdentity } from './connectors.repository.ts';
import { describeError } from './source.ts';
import { Sources } from './sources.ts';

const WHAT = 'connector';

@Injectable()
export class ConnectorsService {
  constructor(
    private readonly database: DataSource,
    private readonly secrets: SecretBox,
    private readonly sources: Sources,
    private readonly audit: AuditLog,
  ) {}

  async list(actor: Actor, page: PageQuery): Promise<Page<ConnectorView>> {
    const ids = actor.assetIds('administer');
    const query = this.database
      .createQueryBuilder(Connector, 'connector')
      .where(ids ? { assetId: Any(ids) } : {});
    const { items, nextCursor } = await paginate(query, page, 'name');
    return { items: items.map(toView), nextCursor };
  }

  async get(actor: Actor, id: string): Promise<ConnectorView> {
    return toView(await this.find(actor, id));
  }

  create(actor: Actor, { assetId, password, options, ...input }: ConnectorInput): Promise<ConnectorView> {
    return this.database.transaction(async (manager) => {
      if (assetId) await findAsset(manager, actor, 'administer', assetId);
      else actor.require('administer', null);
      const connector = manager.create(Connector, {
        enabled: true,
        username: '',
        ...input,
        assetId: assetId ?? null,
        sealedPassword: password ? this.secrets.seal(password) : null,
        options: { ...DEFAULT_OPTIONS, ...options },
      });
      checkConnector(connector);
      const after = await manager.save(connector);
      await this.record(manager, actor, 'create', after, { after: toAudit(after) });
      return toView(after);
    });
  }

  update(
    actor: Actor,
    id: string,
    { revision, password, options, ...fields }: ConnectorChanges,
  ): Promise<ConnectorView> {
    return this.database.transaction(async (manager) => {
      const before = await lockConnector(manager, actor, id);
      const changes = {
        ...fields,
        options: { ...before.options, ...options },
        ...(password !== undefined && { sealedPassword: password ? this.secrets.seal(password) : null }),
        revision: nextRevision(before, revision, WHAT),
        status: null,
      };
      const after = { ...before, ...changes };
      checkConnector(after);
      // Or anyone who may edit the connector could have the password sent to a server of their own.
      if (isRedirected(before, after) && before.sealedPassword && password === undefined) {
        throw new InputError('password: enter it again when the address or the security changes.');
      }
      await manager.update(Connector, { id }, changes);
      await dropOtherFollowCursors(manager, id, after.options.nodes);
      await this.record(manager, actor, 'update', after, {
        before: toAudit(before),
        after: { ...toAudit(after), passwordChanged: password !== undefined },
      });
      return toView(after);
    });
  }

  remove(actor: Actor, id: string): Promise<void> {
    return this.database.transaction(async (manager) => {
      const before = await lockConnector(manager, actor, id);
      await manager.delete(Connector, { id });
      await this.record(manager, actor, 'delete', before, { before: toAudit(before) });
    });
  }

  async browse(actor: Actor, id: string, query: BrowseQuery): Promise<BrowsedNodes> {
    const connector = await this.find(actor, id);
    if (isBroker(connector.kind)) throw new NotFoundException('An MQTT broker has nothing to browse.');
    if (query.nodeId) checkNodeId(connector.kind, 'nodeId', query.nodeId);
    return this.sources.browse(connector, query).catch((error: unknown) => {
      throw new InputError(`Cannot browse ${connector.url}: ${describeError(error)}`);
    });
  }

  async certificate(actor: Actor, id: string): Promise<ClientCertificate> {
    await this.findOpcua(actor, id);
    return this.sources.certificate();
  }

  /** Sessions that are open stay so. Each new one needs the server to trust the new certificate. */
  async renewCertificate(actor: Actor, id: string, input: RenewalInput): Promise<ClientCertificate> {
    const connector = await this.findOpcua(actor, id);
    actor.require('administer', null);
    const identity = await this.sources.newIdentity(input.organization);
    await this.database.transaction(async (manager) => {
      await replaceIdentity(manager, identity);
      await this.record(manager, actor, 'renew-certificate', connector, { after: input });
    });
    return this.sources.certificate();
  }

  private async find(actor: Actor, id: string): Promise<Connector> {
    return actor.found('administer', await this.database.manager.findOneBy(Connector, { id }), WHAT);
  }

  private async findOpcua(actor: Actor, id: string): Promise<Connector> {
    const connector = await this.find(actor, id);
    if (connector.kind !== 'opcua') throw new NotFoundException('Only an OPC UA connector has this.');
    return connector;
  }

  private record(
    manager: EntityManager,
    actor: Actor,
    verb: string,
    { id, assetId }: Connector,
    states: { before?: object; after?: object },
  ): Promise<void> {
    return this.audit.record(manager, actor, {
      action: `connector.${verb}`,
      subjectId: id,
      assetId,
      ...states,
    });
  }
}

export async function lockConnector(manager: EntityManager, actor: Actor, id: string): Promise<Connector> {
  const found = await manager.findOne(Connector, { where: { id }, lock: { mode: 'pessimistic_write' } });
  return actor.found('administer', found, WHAT);
}

function toAudit({ name, kind, enabled, url, username, sealedPassword, options }: Connector): object {
  return { name, kind, enabled, url, username, hasPassword: sealedPassword !== null, options };
}

function toView({ sealedPassword, owner, leaseUntil, status, ...connector }: Connector): ConnectorView {
  const isRun = leaseUntil !== null && leaseUntil > new Date();
  const live = connector.enabled && isRun && status;
  return {
    ...connector,
    hasPassword: sealedPassword !== null,
    status: live || { ...IDLE_STATUS, state: !connector.enabled ? 'off' : isRun ? 'connecting' : 'waiting' },
  };
}
