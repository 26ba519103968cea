import { createHash } from 'node:crypto';
import type { AuditEntry } from './audit-entry.entity.ts';

export type EntryContent = Omit<AuditEntry, 'id' | 'at' | 'hash'>;

/** What stands before the first entry. */
export const CHAIN_START = { id: 0, hash: '0'.repeat(64) };

const sha256 = (text: string): string => createHash('sha256').update(text).digest('hex');

/** JSON with sorted keys and no spaces, as in RFC 8785. The database does not keep the order of keys. */
function canonicalJson(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonicalJson).join(',')}]`;
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const members = Object.entries(value)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([key, member]) => `${JSON.stringify(key)}:${canonicalJson(member)}`);
  return `{${members.join(',')}}`;
}

export function digestOf({ actor, action, subjectId, assetId, before, after, reason }: EntryContent): string {
  return sha256(canonicalJson([actor, action, subjectId, assetId, before, after, reason]));
}

/** The trigger `chain_audit_entry` works out the same. Checking here means not having to trust it. */
export function hashOf(previousHash: string, entry: AuditEntry): string {
  return sha256([previousHash, entry.id, Number(entry.at), digestOf(entry)].join(' '));
}
