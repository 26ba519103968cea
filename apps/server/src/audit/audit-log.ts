import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import type { Actor } from '../access/actor.ts';
import { AuditEntry } from './audit-entry.entity.ts';

export interface Change {
  /** The kind of record and what was done to it, such as `model.update`. */
  readonly action: `${string}.${string}`;
  readonly subjectId: string | number;
  /** Decides who may read the entry. */
  readonly assetId: string | null;
  readonly before?: object;
  readonly after?: object;
  readonly reason?: string;
}

@Injectable()
export class AuditLog {
  /** Call it last in the transaction that makes the change, and never with a secret. */
  async record(manager: EntityManager, actor: Pick<Actor, 'name'>, change: Change): Promise<void> {
    await manager.insert(AuditEntry, { ...change, subjectId: String(change.subjectId), actor: actor.name });
  }
}
