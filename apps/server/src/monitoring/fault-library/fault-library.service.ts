import { Injectable } from '@nestjs/common';
import { isDeepStrictEqual } from 'node:util';
import { Any, DataSource, type EntityManager, type FindOptionsWhere, IsNull } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { findAsset } from '../../core/assets/find-asset.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';
import { type Page, paginate } from '../../platform/database/paging.ts';
import { nextRevision } from '../../platform/database/revision.ts';
import { evidenceOf } from '../incidents/evidence/evidence.ts';
import { findIncident } from '../incidents/records/incidents.repository.ts';
import { versionFacts } from '../incidents/records/version-facts.ts';
import type { Cause, SignatureChanges, SignatureInput, SignaturesQuery } from './fault-library.schemas.ts';
import { Signature } from './signature.entity.ts';
import { mentions, observe, weigh } from './weigh.ts';

const MIN_FIT = 0.25;
const MAX_CAUSES = 3;
const WHAT = 'fault signature';

/** Everyone may read the signatures that hold for the whole plant. */
const sharedOrOn = (assetIds: string[]): FindOptionsWhere<Signature>[] => [
  { assetId: IsNull() },
  { assetId: Any(assetIds) },
];

@Injectable()
export class FaultLibraryService {
  constructor(
    private readonly database: DataSource,
    private readonly audit: AuditLog,
  ) {}

  async list(actor: Actor, { machineId, ...page }: SignaturesQuery): Promise<Page<Signature>> {
    const { manager } = this.database;
    const ids = actor.assetIds();
    const query = manager.createQueryBuilder(Signature, 'signature');
    if (machineId)
      query.where({ id: Any((await possibleIn(manager, actor, machineId)).map(({ id }) => id)) });
    else if (ids) query.where(sharedOrOn(ids));
    return paginate(query, page, 'name');
  }

  create(actor: Actor, input: SignatureInput): Promise<Signature> {
    return this.database.transaction(async (manager) => {
      const { assetId } = input;
      if (assetId) await findAsset(manager, actor, 'operate', assetId);
      else actor.require('operate', null);
      const fields = { equipmentType: '', description: '', advice: '', ...input, createdBy: actor.name };
      const after = await manager.save(manager.create(Signature, fields));
      await this.audit.record(manager, actor, {
        action: 'fault-signature.create',
        subjectId: after.id,
        assetId,
        after,
      });
      return after;
    });
  }

  update(actor: Actor, id: string, { revision, ...changes }: SignatureChanges): Promise<Signature> {
    return this.database.transaction(async (manager) => {
      const before = await lock(manager, actor, id);
      const after = { ...before, ...changes, revision: nextRevision(before, revision, WHAT) };
      await manager.save(Signature, after);
      const { assetId } = before;
      await this.audit.record(manager, actor, {
        action: 'fault-signature.update',
        subjectId: id,
        assetId,
        before,
        after,
      });
      return after;
    });
  }

  remove(actor: Actor, id: string): Promise<void> {
    return this.database.transaction(async (manager) => {
      const before = await lock(manager, actor, id);
      await manager.delete(Signature, { id });
      await this.audit.record(manager, actor, {
        action: 'fault-signature.delete',
        subjectId: id,
        assetId: before.assetId,
        before,
      });
    });
  }

  /** The signatures that fit an incident, best first. */
  async causes(actor: Actor, incidentId: string): Promise<Page<Cause>> {
    const { manager } = this.database;
    const incident = await findIncident(manager, actor, 'read', incidentId);
    const { assetId, versionId, contributions, tagsOut } = incident;
    const { tags } = await versionFacts(manager, versionId);
    const watched = tags.filter(({ tag, role }) => role === 'watched' && !tagsOut.includes(tag));
    const observations = observe(watched, contributions, await evidenceOf(manager, incident));
    const items = (await possibleIn(manager, actor, assetId))
      .flatMap((signature) => {
        const evidence = weigh(signature.symptoms, observations);
        return evidence && evidence.fit >= MIN_FIT ? { signature, ...evidence } : [];
      })
      .sort((a, b) => b.fit - a.fit);
    // Many types of machine have the same bearing fault, which a "pump motor" should be offered once.
    const distinct = items.filter(
      ({ signature }, rank) =>
        !signature.generalPractice ||
        !items
          .slice(0, rank)
          .some((other) => isDeepStrictEqual(other.signature.symptoms, signature.symptoms)),
    );
    return { items: distinct.slice(0, MAX_CAUSES), nextCursor: null };
  }
}

/** The faults that a machine can have. Where it has no stated type, its name may give one. */
async function possibleIn(manager: EntityManager, actor: Actor, assetId: string): Promise<Signature[]> {
  const { path, name, equipmentType } = await findAsset(manager, actor, 'read', assetId);
  const where = sharedOrOn(path.filter((id) => actor.can('read', id)));
  return (await manager.find(Signature, { where, order: { name: 'ASC' } })).filter(
    (signature) => !signature.equipmentType || mentions(equipmentType || name, signature.equipmentType),
  );
}

async function lock(manager: EntityManager, actor: Actor, id: string): Promise<Signature> {
  const found = await manager.findOne(Signature, { where: { id }, lock: { mode: 'pessimistic_write' } });
  if (found?.assetId === null) actor.require('operate', null);
  return actor.found('operate', found, WHAT);
}
