import { Controller, Get, StreamableFile } from '@nestjs/common';
import { Readable } from 'node:stream';
import type { Actor } from '../access/actor.ts';
import type { Page } from '../../platform/database/paging.ts';
import { CurrentActor, Endpoint, QueryOf } from '../../platform/http/endpoint.ts';
import type { AuditEntry } from './audit-entry.entity.ts';
import {
  type AuditExportQuery,
  type AuditQuery,
  type Verification,
  type VerifyQuery,
  auditExportQuery,
  auditPage,
  auditQuery,
  verificationSchema,
  verifyQuery,
} from './audit.schemas.ts';
import { AuditService } from './audit.service.ts';

const MEDIA_TYPES = { csv: 'text/csv; charset=utf-8', jsonl: 'application/x-ndjson' };

@Controller('audit')
export class AuditController {
  constructor(private readonly audit: AuditService) {}

  @Get()
  @Endpoint({ summary: 'List the audit log, newest first', permission: 'read', returns: auditPage })
  listAudit(@CurrentActor() actor: Actor, @QueryOf(auditQuery) query: AuditQuery): Promise<Page<AuditEntry>> {
    return this.audit.list(actor, query);
  }

  @Get('export')
  @Endpoint({ summary: 'Download the audit log as CSV or JSON Lines', permission: 'read', status: 200 })
  exportAudit(
    @CurrentActor() actor: Actor,
    @QueryOf(auditExportQuery) query: AuditExportQuery,
  ): StreamableFile {
    return new StreamableFile(Readable.from(this.audit.export(actor, query), { objectMode: false }), {
      type: MEDIA_TYPES[query.format],
      disposition: `attachment; filename="prodrome-audit.${query.format}"`,
    });
  }

  @Get('verify')
  @Endpoint({
    summary: 'Check that no entry has been altered, removed or moved',
    permission: 'read',
    returns: verificationSchema,
  })
  verifyAudit(@CurrentActor() actor: Actor, @QueryOf(verifyQuery) query: VerifyQuery): Promise<Verification> {
    return this.audit.verify(actor, query);
  }
}
