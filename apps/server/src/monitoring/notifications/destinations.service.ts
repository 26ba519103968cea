import { BadRequestException, Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { findAsset } from '../../core/assets/find-asset.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';
import { type Page, type PageQuery, paginate } from '../../platform/database/paging.ts';
import { SecretBox } from '../../platform/secrets/secret-box.ts';
import { Settings } from '../../platform/settings/settings.ts';
import { Destination } from './destination.entity.ts';
import { NO_MAIL_SERVER } from './email.ts';
import { EVENTS } from './message.ts';
import type { DestinationChanges, DestinationInput } from './notifications.schemas.ts';
import { newWebhookSecret } from './webhook.ts';

export type KeyedDestination = Destination & { secret: string | null };

const DEFAULT_RATE_LIMIT = { messages: 20, windowMs: 15 * 60_000 };

/** A URL's path or query is often itself a secret, so the audit log gets only its host. */
const forAudit = ({ sealedSecret: _, url, ...rest }: Destination): object => ({
  ...rest,
  host: url && new URL(url).host,
});

/** A destination makes the server call out, so it takes an administrator of the whole plant. */
export async function findDestination(
  manager: EntityManager,
  actor: Actor,
  id: string,
): Promise<Destination> {
  actor.require('administer', null);
  return actor.found('administer', await manager.findOneBy(Destination, { id }), 'destination');
}

@Injectable()
export class DestinationsService {
  constructor(
    private readonly database: DataSource,
    private readonly secrets: SecretBox,
    private readonly audit: AuditLog,
    private readonly settings: Settings,
  ) {}

  list(actor: Actor, page: PageQuery): Promise<Page<Destination>> {
    actor.require('administer', null);
    return paginate(this.database.createQueryBuilder(Destination, 'destination'), page, 'name');
  }

  create(actor: Actor, input: DestinationInput): Promise<KeyedDestination> {
    actor.require('administer', null);
    if (input.recipients && !this.settings.smtpUrl) throw new BadRequestException(NO_MAIL_SERVER);
    const defaults = {
      url: null,
      recipients: [],
      assetId: null,
      minLevel: 'warning' as const,
      events: [...EVENTS],
      includeHistory: false,
      groupEvents: true,
      rateLimit: DEFAULT_RATE_LIMIT,
      dailyReportAt: null,
      enabled: true,
    };
    const kind = input.kind ?? (input.url ? 'webhook' : 'email');
    const secret = kind === 'webhook' ? newWebhookSecret() : null;
    return this.database.transaction(async (manager) => {
      const fields = {
        ...defaults,
        ...input,
        kind,
        sealedSecret: secret && this.secrets.seal(secret),
        ...this.sealedAddress(kind, input.url),
      };
      return { ...(await this.store(manager, actor, 'create', manager.create(Destination, fields))), secret };
    });
  }

  update(actor: Actor, id: string, changes: DestinationChanges): Promise<Destination> {
    return this.database.transaction(async (manager) => {
      const before = await findDestination(manager, actor, id);
      if (before.url ? changes.recipients : changes.url)
        throw new BadRequestException('A destination keeps its kind. Add another.');
      // What was read, sent back unchanged, is only the origin.
      const address = changes.url === before.url ? {} : this.sealedAddress(before.kind, changes.url);
      return this.store(manager, actor, 'update', { ...before, ...changes, ...address }, before);
    });
  }

  renewSecret(actor: Actor, id: string): Promise<KeyedDestination> {
    return this.database.transaction(async (manager) => {
      const before = await findDestination(manager, actor, id);
      if (before.kind !== 'webhook') throw new BadRequestException('Only a webhook has a secret.');
      const secret = newWebhookSecret();
      return {
        ...(await this.store(manager, actor, 'renew-secret', {
          ...before,
          sealedSecret: this.secrets.seal(secret),
        })),
        secret,
      };
    });
  }

  remove(actor: Actor, id: string): Promise<void> {
    return this.database.transaction(async (manager) => {
      const before = forAudit(await findDestination(manager, actor, id));
      await manager.delete(Destination, { id });
      await this.audit.record(manager, actor, {
        action: 'destination.delete',
        subjectId: id,
        assetId: null,
        before,
      });
    });
  }

  /** Whoever knows a chat's address can post to it. */
  private sealedAddress(kind: Destination['kind'], url: string | undefined): Partial<Destination> {
    return url && kind !== 'webhook'
      ? { url: new URL(url).origin, sealedSecret: this.secrets.seal(url) }
      : {};
  }

  private async store(
    manager: EntityManager,
    actor: Actor,
    verb: string,
    fields: Destination,
    before?: Destination,
  ): Promise<Destination> {
    if (fields.assetId) await findAsset(manager, actor, 'read', fields.assetId);
    if (fields.events.length === 0 && !fields.dailyReportAt)
      throw new BadRequestException('events: choose at least one, or a daily report.');
    const isRescheduled = fields.dailyReportAt !== before?.dailyReportAt;
    const after = await manager.save(Destination, {
      ...fields,
      ...(isRescheduled && { reportedAt: new Date() }),
    });
    await this.audit.record(manager, actor, {
      action: `destination.${verb}`,
      subjectId: after.id,
      assetId: null,
      before: before && forAudit(before),
      after: forAudit(after),
    });
    return after;
  }
}
