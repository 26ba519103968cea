import { Injectable } from '@nestjs/common';
import { isTooShortToTell } from '@prodrome/engine';
import { DataSource } from 'typeorm';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.ts';
import { type JobOutline, newestJobs } from '../../core/jobs/jobs.repository.ts';
import { TRAIN_JOB } from '../../modelling/versions/train.job.ts';
import {
  type ModelStandingRow,
  type ReportOutlineRow,
  modelStandings,
  reportOutlines,
} from '../../modelling/versions/versions.repository.ts';
import { type Page, readCursor, toPage } from '../../platform/database/paging.ts';
import type { RehearsalSummary } from '../backtests/rehearsal.schemas.ts';
import { RehearsalsService } from '../backtests/rehearsals.service.ts';
import { doubtsAbout, doubtsFromRehearsal } from './doubts.ts';
import { READINESS, type Readiness, type ReadinessQuery } from './rollout.schemas.ts';

@Injectable()
export class ReadinessService {
  constructor(
    private readonly database: DataSource,
    private readonly rehearsals: RehearsalsService,
  ) {}

  /** The same few queries, however many models there are. */
  async list(actor: Actor, { limit, cursor, ...filter }: ReadinessQuery): Promise<Page<Readiness>> {
    const { manager } = this.database;
    const start = cursor ? readCursor(cursor, z.int().min(0)) : 0;
    const models = await modelStandings(manager, actor, filter);
    const jobs = await newestJobs(
      manager,
      TRAIN_JOB.name,
      models.map(({ modelId }) => modelId),
    );
    const outlines = await reportOutlines(
      manager,
      models.flatMap(({ versionId }) => versionId ?? []),
    );
    const rehearsals: Map<string | null, RehearsalSummary> = await this.rehearsals.summariesOf(
      models.flatMap(({ versionId, isWaiting }) => (versionId && isWaiting ? versionId : [])),
    );
    const jobOf = new Map(jobs.map((job) => [job.subjectId, job]));
    const outlineOf = new Map<string | null, ReportOutlineRow>(outlines.map((each) => [each.id, each]));
    const alarmShare = ({ versionId }: Readiness): number =>
      outlineOf.get(versionId)?.report.calls?.alarmShare ?? 0;
    const rows = models
      .map((model) =>
        readinessOf(
          model,
          outlineOf.get(model.versionId),
          rehearsals.get(model.versionId),
          jobOf.get(model.modelId),
        ),
      )
      .sort(
        (a, b) =>
          READINESS.indexOf(a.readiness) - READINESS.indexOf(b.readiness) ||
          b.doubts.length - a.doubts.length ||
          alarmShare(b) - alarmShare(a),
      );
    return toPage(rows.slice(start, start + limit + 1), limit, () => start + limit);
  }
}

function readinessOf(
  { versionAt, isWaiting: _isWaiting, ...model }: ModelStandingRow,
  outline: ReportOutlineRow | undefined,
  rehearsal: RehearsalSummary | undefined,
  job: JobOutline | undefined,
): Readiness {
  const bare = { ...model, doubts: [], notes: [], calls: null, runningMs: null, rehearsal: null };
  if (job?.status === 'queued' || job?.status === 'running') return { ...bare, readiness: 'training' };
  if (job?.status === 'failed' && (!versionAt || job.createdAt > versionAt))
    return { ...bare, readiness: 'failed', doubts: [job.error ?? 'Its training failed.'] };
  // The job may have ended since the versions were read.
  if (!outline) return { ...bare, readiness: job?.status === 'succeeded' ? 'training' : 'untrained' };
  const { notices, lacks = [], calls = null, rows } = outline.report;
  const doubts = [...(rehearsal ? doubtsFromRehearsal(rehearsal) : []), ...doubtsAbout(outline)];
  return {
    ...model,
    readiness: doubts.length > 0 ? 'doubtful' : rehearsal?.status === 'testing' ? 'testing' : 'ready',
    doubts,
    notes: [...notices, ...lacks.map((lack) => `The history lacks ${lack}.`)],
    calls: calls && isTooShortToTell(calls) ? null : calls,
    rehearsal: rehearsal ?? null,
    runningMs: rows.used * outline.intervalMs,
  };
}
