import { ConflictException, Injectable, type OnModuleInit } from '@nestjs/common';
import type { AcceptedRow } from '@prodrome/engine';
import { DataSource } from 'typeorm';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';
import { Compute } from '../../platform/compute/compute.ts';
import type { JobContext, JobKind } from '../../core/jobs/job-kind.ts';
import { JobRunner } from '../../core/jobs/job-runner.ts';
import type { Job } from '../../core/jobs/job.entity.ts';
import { JobsService } from '../../core/jobs/jobs.service.ts';
import { withCandidates } from '../learning/memory-updates.repository.ts';
import learn from '../learning/learn.task.ts';
import { loadRows } from '../../data/timeseries/aligned-rows.ts';
import { lineageOf } from '../../modelling/versions/lineage.ts';
import { ModelFiles } from '../../modelling/versions/model-files.ts';
import train from '../../modelling/versions/train.task.ts';
import { fingerprintOf } from '../../modelling/versions/trained.ts';
import { Trainer } from '../../modelling/versions/trainer.ts';
import type { Version } from '../../modelling/versions/version.entity.ts';
import { findVersion, versionById } from '../../modelling/versions/versions.repository.ts';
import sameModel from './same-model.task.ts';

const REPRODUCE_JOB: JobKind<{ versionId: string }> = {
  name: 'reproduce',
  lane: 'heavy',
  input: z.object({ versionId: z.uuid() }),
};

interface Finding {
  readonly outcome: 'same' | 'data-changed' | 'different';
  readonly message: string;
}

/** A learned row has been scaled and scaled back, which costs it its last digits. */
const ROUNDING = 1e-9;

/** Trains a version again from the stored samples, then applies each of its memory updates and new levels again. */
@Injectable()
export class ReproduceVersionService implements OnModuleInit {
  constructor(
    private readonly database: DataSource,
    private readonly jobs: JobsService,
    private readonly runner: JobRunner,
    private readonly trainer: Trainer,
    private readonly compute: Compute,
    private readonly files: ModelFiles,
    private readonly audit: AuditLog,
  ) {}

  onModuleInit(): void {
    this.runner.handle(REPRODUCE_JOB, async ({ versionId }, context) => {
      const version = await versionById(this.database.manager, versionId);
      const finding = await this.reproduce(version, context);
      await context.commit(async (manager) => {
        const { id: subjectId, assetId } = version;
        await this.audit.record(manager, context.actor, {
          action: 'version.reproduce',
          subjectId,
          assetId,
          after: finding,
        });
        return finding;
      });
    });
  }

  async start(actor: Actor, id: string): Promise<Job> {
    const version = await findVersion(this.database.manager, actor, 'operate', id);
    if (version.ranges.length === 0)
      throw new ConflictException(
        `Version ${version.number} comes from an imported file, so its training rows are not here.`,
      );
    return this.jobs.start(actor, REPRODUCE_JOB, {
      title: `Reproduce version ${version.number}`,
      assetId: version.assetId,
      subjectId: version.id,
      input: { versionId: version.id },
    });
  }

  private async reproduce(version: Version, { signal, progress }: JobContext): Promise<Finding> {
    const { manager } = this.database;
    const [first, ...children] = (await lineageOf(manager, version)).reverse();
    const rows = await this.trainer.rowsOf(first, signal);
    if (rows.count === 0 || fingerprintOf(rows) !== first.fingerprint) {
      const { given } = first.report.rows;
      const how =
        rows.count === given ? 'some values differ' : `there are now ${rows.count} rows, not ${given}`;
      return {
        outcome: 'data-changed',
        message: `The samples in its training ranges have changed since: ${how}.`,
      };
    }
    let trained = await this.compute.run(
      train,
      { recipe: first.recipe, source: first.source, rows },
      { signal, onProgress: progress },
    );

    for (const child of children) {
      const update = (await withCandidates(manager, { childId: child.id })).at(0);
      const accepted = update?.acceptedRows.map((row) => update.candidates[row]) ?? [];
      if (update && !(await this.areStillStored(child, update.summary.tags, accepted, signal)))
        return {
          outcome: 'data-changed',
          message: `The samples that version ${child.number} learned have changed since.`,
        };
      const { file, fingerprint } = trained;
      trained = await this.compute.run(
        learn,
        { file, fingerprint, levels: child.learned.at(-1)?.levels, accepted, sensitivity: { known: null } },
        { signal },
      );
    }

    if (await this.compute.run(sameModel, [trained.file, await this.files.of(version.id)], { signal }))
      return {
        outcome: 'same',
        message: 'The samples are unchanged, and training again gave the same model.',
      };
    const cause =
      trained.detectorVersion === version.detectorVersion
        ? 'Prodrome has changed since, or the detector does not keep to its seed'
        : `The detector is now ${trained.detectorVersion}, and was ${version.detectorVersion}`;
    return {
      outcome: 'different',
      message: `The samples are unchanged, but training again gave another model. ${cause}.`,
    };
  }

  private async areStillStored(
    { source }: Version,
    tags: readonly string[],
    learned: readonly AcceptedRow[],
    signal: AbortSignal,
  ): Promise<boolean> {
    const range = { from: new Date(learned[0].time), to: new Date(learned[learned.length - 1].time) };
    const rows = await loadRows(this.database.manager, source, [range], signal);
    const columns = tags.map((tag) => rows.tags.indexOf(tag));
    return learned.every(({ time, values }) => {
      const start = rows.times.indexOf(time) * rows.tags.length;
      const isStored = (value: number, tag: number): boolean =>
        Math.abs(rows.values[start + columns[tag]] - value) <= ROUNDING * Math.max(1, Math.abs(value));
      return start >= 0 && values.every(isStored);
    });
  }
}
