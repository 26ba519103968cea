import { Injectable, type OnModuleInit } from '@nestjs/common';
import { type FileSummary, readOptionsSchema } from '@prodrome/readers';
import { DataSource, type EntityManager } from 'typeorm';
import { z } from 'zod';
import { AuditLog } from '../audit/audit-log.ts';
import { Compute } from '../compute/compute.ts';
import type { JobContext, JobKind } from '../jobs/job-kind.ts';
import { JobRunner } from '../jobs/job-runner.ts';
import { SampleWriter } from '../samples/sample-writer.ts';
import { Import } from './import.entity.ts';
import readUpload from './read-upload.task.ts';
import { dropUpload, withUpload } from './upload-store.ts';

const input = z.object({ importId: z.uuid(), options: readOptionsSchema });
type Input = z.output<typeof input>;

export const IMPORT_JOB: JobKind<Input> = { name: 'import', lane: 'heavy', input };

@Injectable()
export class ImportJob implements OnModuleInit {
  constructor(
    private readonly database: DataSource,
    private readonly runner: JobRunner,
    private readonly compute: Compute,
    private readonly writer: SampleWriter,
    private readonly audit: AuditLog,
  ) {}

  onModuleInit(): void {
    this.runner.handle(IMPORT_JOB, (input, context) => this.run(input, context));
  }

  /** The whole file goes in one transaction, so a fault on its last line leaves nothing stored. */
  private async run(
    { importId, options }: Input,
    { actor, signal, progress, commit }: JobContext,
  ): Promise<void> {
    const { fileName, assetId } = await this.database.manager.findOneByOrFail(Import, { id: importId });
    await withUpload(this.database.manager, importId, (path) =>
      commit(async (manager) => {
        let summary!: FileSummary;
        const { changed } = await this.writer.write(manager, actor, assetId, async (add) => {
          summary = await this.compute.run(
            readUpload,
            { path, name: fileName, options },
            { signal, onProgress: progress, onItem: add },
          );
        });
        await describeTags(manager, summary);
        await manager.update(Import, importId, { summary, changed });
        await dropUpload(manager, importId);
        await this.audit.record(manager, actor, {
          action: 'import.store',
          subjectId: importId,
          assetId,
          after: { fileName, changed },
        });
        return { importId };
      }),
    );
  }
}

/** The file's units and descriptions fill blanks, and never replace what a user has written. */
async function describeTags(manager: EntityManager, { tags }: FileSummary): Promise<void> {
  await manager.query(
    `UPDATE tags SET unit = coalesce(nullif(tags.unit, ''), file.unit, ''),
                     description = coalesce(nullif(tags.description, ''), file.description, '')
     FROM unnest($1::text[], $2::text[], $3::text[]) AS file(name, unit, description) WHERE tags.name = file.name`,
    [tags.map(({ name }) => name), tags.map(({ unit }) => unit), tags.map(({ description }) => description)],
  );
}
