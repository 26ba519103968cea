import { Injectable } from '@nestjs/common';
import { textCell } from '@prodrome/readers';
import { DataSource } from 'typeorm';
import type { Actor } from '../access/actor.ts';
import { type Page, paginate } from '../../platform/database/paging.ts';
import type { AuditEntry } from './audit-entry.entity.ts';
import { ENTRY_SORT_KEYS, matchingEntries } from './audit.repository.ts';
import type { AuditExportQuery, AuditQuery, Verification, VerifyQuery } from './audit.schemas.ts';
import { verifyChain } from './verify-chain.ts';
import { paginateSorted } from '../../platform/database/sorting.repository.ts';

const EXPORT_BATCH = 1_000;
const COLUMNS = [
  'id',
  'at',
  'actor',
  'action',
  'subjectId',
  'assetId',
  'reason',
  'before',
  'after',
  'hash',
] as const;

function csvCell(value: AuditEntry[keyof AuditEntry]): string {
  if (value === null) return '';
  if (value instanceof Date) return value.toISOString();
  return textCell(typeof value === 'object' ? JSON.stringify(value) : String(value));
}

const LINES: Record<AuditExportQuery['format'], (entry: AuditEntry) => string> = {
  csv: (entry) => `${COLUMNS.map((column) => csvCell(entry[column])).join(',')}\r\n`,
  jsonl: (entry) => `${JSON.stringify(entry)}\n`,
};

@Injectable()
export class AuditService {
  constructor(private readonly database: DataSource) {}

  list(actor: Actor, query: AuditQuery): Promise<Page<AuditEntry>> {
    const entries = matchingEntries(this.database.manager, actor, query);
    return paginateSorted(entries, query, ENTRY_SORT_KEYS, 'id', 'DESC');
  }

  /** The file's text, oldest entry first, a batch at a time. */
  async *export(actor: Actor, query: AuditExportQuery): AsyncGenerator<string> {
    const batch = (cursor?: string): Promise<Page<AuditEntry>> =>
      paginate(matchingEntries(this.database.manager, actor, query), { limit: EXPORT_BATCH, cursor }, 'id');
    let page = await batch();
    if (query.format === 'csv') yield `\uFEFF${COLUMNS.join(',')}\r\n`;
    yield page.items.map(LINES[query.format]).join('');
    while (page.nextCursor) {
      page = await batch(page.nextCursor);
      yield page.items.map(LINES[query.format]).join('');
    }
  }

  verify(actor: Actor, { hash }: VerifyQuery): Promise<Verification> {
    actor.require('read', null);
    return this.database.transaction('REPEATABLE READ', (manager) => verifyChain(manager, hash));
  }
}
