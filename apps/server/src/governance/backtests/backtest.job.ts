import { Injectable, type OnModuleInit } from '@nestjs/common';
import { isInputError } from '@prodrome/sdk';
import { DataSource } from 'typeorm';
import { z } from 'zod';
import { Compute, ComputeError } from '../../platform/compute/compute.ts';
import type { JobContext, JobKind } from '../../core/jobs/job-kind.ts';
import { JobRunner } from '../../core/jobs/job-runner.ts';
import { loadRows } from '../../data/timeseries/aligned-rows.ts';
import { rangesWithout, storeRange } from '../../modelling/versions/ranges.ts';
import { Trainer, type TrainingPlan } from '../../modelling/versions/trainer.ts';
import type { AnnotatedRange } from '../../modelling/versions/version.entity.ts';
import { versionField } from '../../modelling/versions/versions.repository.ts';
import { atPresentLevels } from '../learning/at-present-levels.ts';
import type { Findings, Outcome } from './backtests.schemas.ts';
import evaluate from './evaluate.task.ts';

/** A stored version where `versionId` is set; otherwise the plan is trained for this backtest alone. */
export interface Candidate {
  readonly name: string;
  readonly versionId: string | null;
  readonly plan: TrainingPlan;
}

export interface BacktestPlan {
  readonly test: AnnotatedRange;
  readonly faults: AnnotatedRange[];
  readonly doubtful: AnnotatedRange[];
  readonly candidates: Candidate[];
}

export const BACKTEST_JOB: JobKind<BacktestPlan> = {
  name: 'backtest',
  lane: 'heavy',
  input: z.custom<BacktestPlan>(),
};

@Injectable()
export class BacktestJob implements OnModuleInit {
  constructor(
    private readonly database: DataSource,
    private readonly runner: JobRunner,
    private readonly trainer: Trainer,
    private readonly compute: Compute,
  ) {}

  onModuleInit(): void {
    this.runner.handle(BACKTEST_JOB, (plan, context) => this.run(plan, context));
  }

  private async run(backtest: BacktestPlan, { signal, progress, commit }: JobContext): Promise<void> {
    const outcomes: Outcome[] = [];
    for (const [index, candidate] of backtest.candidates.entries()) {
      const { name, versionId, plan } = candidate;
      const blank = {
        name,
        versionId,
        detector: plan.recipe.detector,
        evaluation: null,
        alarms: [],
        error: null,
      };
      const share = (fraction: number): void => progress((index + fraction) / backtest.candidates.length);
      try {
        outcomes.push({ ...blank, ...(await this.test(backtest, candidate, { signal, progress: share })) });
      } catch (error) {
        // One detector that cannot cope should not cost the comparison of the others.
        if (!isInputError(error) && !(error instanceof ComputeError)) throw error;
        outcomes.push({ ...blank, error: error.message });
      }
    }
    await commit(async () => ({ outcomes }));
  }

  private async test(
    { test, faults, doubtful }: BacktestPlan,
    { versionId, plan }: Candidate,
    context: Pick<JobContext, 'signal' | 'progress'>,
  ): Promise<Findings> {
    const { manager } = this.database;
    const file = versionId
      ? await versionField(manager, versionId, 'file')
      : (await this.trainer.train(plan, context)).file;
    const rows = await loadRows(manager, plan.source, rangesWithout([test], []), context.signal);
    if (rows.count === 0) throw new ComputeError("The tested time holds no samples of the model's tags.");
    const unknown = [...rangesWithout(plan.ranges, plan.exclusions).map(storeRange), ...doubtful];
    const learned = versionId ? await versionField(manager, versionId, 'learned') : [];
    return this.compute.run(
      evaluate,
      { file, rows: atPresentLevels(rows, learned), faults, unknown },
      { signal: context.signal },
    );
  }
}
