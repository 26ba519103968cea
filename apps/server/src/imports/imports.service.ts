import type { MultipartFile } from '@fastify/multipart';
import { BadRequestException, Injectable, PayloadTooLargeException } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { Actor } from '../access/actor.ts';
import { findAsset } from '../assets/find-asset.ts';
import { type Page, type PageQuery, paginate } from '../database/paging.ts';
import { JobRunner } from '../jobs/job-runner.ts';
import { JobsService } from '../jobs/jobs.service.ts';
import { Import } from './import.entity.ts';
import { IMPORT_JOB } from './import.job.ts';
import type { UploadQuery } from './imports.schemas.ts';
import { saveUpload } from './upload-store.ts';

export const MAX_UPLOAD_BYTES = 8 * 2 ** 30;

@Injectable()
export class ImportsService {
  constructor(
    private readonly database: DataSource,
    private readonly jobs: JobsService,
    private readonly runner: JobRunner,
  ) {}

  async upload(
    actor: Actor,
    upload: MultipartFile | undefined,
    { assetId, ...options }: UploadQuery,
  ): Promise<Import> {
    if (!upload) throw new BadRequestException('file: send the file as a multipart/form-data field.');
    const { record, job } = await this.database.transaction(async (manager) => {
      const asset = assetId ? await findAsset(manager, actor, 'operate', assetId) : undefined;
      if (!asset) actor.require('operate', null);
      const record = await manager.save(
        manager.create(Import, { fileName: upload.filename, assetId: assetId ?? null }),
      );
      await saveUpload(manager, record.id, upload.file);
      if (upload.file.truncated)
        throw new PayloadTooLargeException(
          `${upload.filename} is over ${MAX_UPLOAD_BYTES / 2 ** 30} GiB. Split or gzip it.`,
        );
      const job = await this.jobs.add(manager, actor, IMPORT_JOB, {
        title: `Import ${upload.filename}`,
        assetId: record.assetId,
        subjectId: record.id,
        input: { importId: record.id, options: { timezone: asset?.timezone, ...options } },
      });
      await manager.update(Import, record.id, { jobId: job.id });
      return { record, job };
    });
    this.runner.wake(job);
    return { ...record, jobId: job.id };
  }

  list(actor: Actor, page: PageQuery): Promise<Page<Import>> {
    return paginate(
      this.database.createQueryBuilder(Import, 'import').where(actor.visible()),
      page,
      'createdAt',
      'DESC',
    );
  }

  async get(actor: Actor, id: string): Promise<Import> {
    return actor.found('read', await this.database.manager.findOneBy(Import, { id }), 'import');
  }
}
