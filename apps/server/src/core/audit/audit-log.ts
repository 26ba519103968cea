import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import type { Actor } from '../access/actor.ts';
import { appendEntry } from './audit.repository.ts';
import type { EntryContent } from './chain.ts';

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

const asJson = (value: object | undefined): string | null => (value ? JSON.stringify(value) : null);

@Injectable()
export class AuditLog {
  /** Call it in the transaction that makes the change, and never with a secret. */
  async record(manager: EntityManager, actor: Pick<Actor, 'name'>, change: Change): Promise<void> {
    const [before, after] = [asJson(change.before), asJson(change.after)];
    // Each field is put in the form in which the database will give it back, or the digest would not match.
    const entry: EntryContent = {
      actor: actor.name.toWellFormed(),
      action: change.action,
      subjectId: String(change.subjectId).toWellFormed(),
      assetId: change.assetId?.toLowerCase() ?? null,
      before: JSON.parse(before ?? 'null') as object | null,
      after: JSON.parse(after ?? 'null') as object | null,
      reason: change.reason?.toWellFormed() || null,
    };
    await appendEntry(manager, entry, before, after);
  }
}
