import { type EntityManager, MoreThan } from 'typeorm';
import { AuditEntry } from './audit-entry.entity.ts';
import { readHead } from './audit.repository.ts';
import type { Verification } from './audit.schemas.ts';
import { CHAIN_START, hashOf } from './chain.ts';

const BATCH = 1_000;

/** Walks the whole chain. The manager must see one snapshot, since entries are being added meanwhile. */
export async function verifyChain(manager: EntityManager, notedHash?: string): Promise<Verification> {
  let last = CHAIN_START;
  let holdsNoted = notedHash === undefined;
  const outcome = (problem: string | null, entryId: number | null = null): Verification => ({
    ok: problem === null,
    entries: last.id,
    hash: last.hash,
    problem,
    entryId,
  });
  const removed = (): Verification => outcome(`Entry ${last.id + 1} has been removed.`, last.id + 1);

  for (let more = true; more;) {
    const entries = await manager.find(AuditEntry, {
      where: last.id > 0 ? { id: MoreThan(last.id) } : {},
      order: { id: 'ASC' },
      take: BATCH,
    });
    for (const entry of entries) {
      if (entry.id > last.id + 1) return removed();
      if (entry.hash !== hashOf(last.hash, entry))
        return outcome(`Entry ${entry.id} has been altered, moved or inserted.`, entry.id);
      holdsNoted ||= entry.hash === notedHash;
      last = entry;
    }
    more = entries.length === BATCH;
  }

  const head = await readHead(manager);
  if (head && head.id > last.id) return removed();
  if (head?.hash !== last.hash) return outcome('The log does not end where it last ended.', last.id);
  return outcome(holdsNoted ? null : 'No entry has the noted hash: the log has been rewritten or cut short.');
}
