import { BadRequestException, Injectable, NotFoundException } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import type { Page } from '../../platform/database/paging.ts';
import { confirmedFaults } from '../../monitoring/incidents/records/reviewed.ts';
import type { Job } from '../../core/jobs/job.entity.ts';
import { JobsService } from '../../core/jobs/jobs.service.ts';
import { entriesBearingOn } from '../../modelling/failure-log/failure-log.repository.ts';
import { isCase, keptOut } from '../../modelling/failure-log/logged-time.ts';
import type { Model } from '../../modelling/models/model.entity.ts';
import { BarredRanges } from '../../modelling/versions/barred-ranges.ts';
import { requirePins } from '../../modelling/versions/pins.ts';
import { storeRange } from '../../modelling/versions/ranges.ts';
import type { AnnotatedRange } from '../../modelling/versions/version.entity.ts';
import { VersionsService } from '../../modelling/versions/versions.service.ts';
import { findModel } from '../../modelling/models/models.repository.ts';
import { BACKTEST_JOB, type BacktestPlan, type Candidate } from './backtest.job.ts';
import type { Backtest, BacktestInput, BacktestsQuery, Outcome } from './backtests.schemas.ts';

/** A backtest is a job, and its outcomes are that job's result. */
function toBacktest(job: Job): Backtest {
  const { test, faults } = job.input as BacktestPlan;
  const { outcomes = [] } = (job.result ?? {}) as { outcomes?: Outcome[] };
  return { ...job, modelId: job.subjectId ?? '', test, faults, outcomes };
}

@Injectable()
export class BacktestsService {
  constructor(
    private readonly database: DataSource,
    private readonly jobs: JobsService,
    private readonly versions: VersionsService,
    private readonly barred: BarredRanges,
  ) {}

  async list(actor: Actor, { modelId, ...page }: BacktestsQuery): Promise<Page<Backtest>> {
    const { items, nextCursor } = await this.jobs.list(actor, {
      ...page,
      kind: BACKTEST_JOB.name,
      subjectId: modelId,
    });
    return { items: items.map(toBacktest), nextCursor };
  }

  async get(actor: Actor, id: string): Promise<Backtest> {
    const job = await this.jobs.get(actor, id);
    if (job.kind !== BACKTEST_JOB.name) throw new NotFoundException('There is no such backtest.');
    return toBacktest(job);
  }

  async start(actor: Actor, input: BacktestInput): Promise<Backtest> {
    const { manager } = this.database;
    const model = await findModel(manager, actor, 'operate', input.modelId);
    const test = storeRange(input.test);
    const isTested = ({ from, to }: AnnotatedRange): boolean => from <= test.to && to >= test.from;
    const logged = (await entriesBearingOn(manager, [model.assetId])).filter(isCase).map(keptOut);
    const faults = [...input.faults, ...logged, ...(await confirmedFaults(manager, model.assetId))]
      .map(storeRange)
      .filter(isTested);
    const doubtful = (await this.barred.of(manager, model)).filter(isTested);
    const job = await this.jobs.start(actor, BACKTEST_JOB, {
      title: `Backtest ${model.name}`,
      assetId: model.assetId,
      subjectId: model.id,
      input: { test, faults, doubtful, candidates: await this.candidates(actor, model, input, faults) },
    });
    return toBacktest(job);
  }

  private async candidates(
    actor: Actor,
    model: Model,
    { versionIds, detectors, ranges = [] }: BacktestInput,
    faults: AnnotatedRange[],
  ): Promise<Candidate[]> {
    const candidates: Candidate[] = [];
    for (const versionId of versionIds) {
      const version = await this.versions.get(actor, versionId);
      const { modelId, number, recipe, source, ranges, exclusions } = version;
      if (modelId !== model.id)
        throw new BadRequestException(`versionIds: ${versionId} belongs to another model.`);
      await requirePins(this.database.manager, version);
      candidates.push({ name: `Version ${number}`, versionId, plan: { recipe, source, ranges, exclusions } });
    }
    for (const { detector, params = detector === model.detector ? model.params : {} } of detectors) {
      const plan = await this.versions.plan(
        actor,
        { ...model, detector, params },
        { ranges, exclusions: [] },
      );
      candidates.push({
        name: detector,
        versionId: null,
        plan: { ...plan, exclusions: [...plan.exclusions, ...faults] },
      });
    }
    return candidates;
  }
}
