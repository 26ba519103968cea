import { Injectable, type OnModuleInit } from '@nestjs/common';
import { isInputError } from '@prodrome/sdk';
import { DataSource } from 'typeorm';
import { z } from 'zod';
import { Compute, ComputeError } from '../../platform/compute/compute.ts';
import type { JobContext, JobKind } from '../../core/jobs/job-kind.ts';
import { JobRunner } from '../../core/jobs/job-runner.ts';
import { rangesWithout, storeRange } from '../../modelling/versions/ranges.ts';
import { Trainer, type TrainingPlan } from '../../modelling/versions/trainer.ts';
import type { AnnotatedRange } from '../../modelling/versions/version.entity.ts';
import { versionField } from '../../modelling/versions/versions.repository.ts';
import { Replays } from '../comparisons/replays.ts';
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
    private readonly replays: Replays,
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
    const learned = versionId ? await versionField(manager, versionId, 'learned') : [];
    const { signal } = context;
    const [range] = rangesWithout([test], []);
    const replayed = await this.replays.score({ file, source: plan.source, learned }, range, { signal });
    if (!replayed) throw new ComputeError("The tested time holds no samples of the model's tags.");
    const unknown = [...rangesWithout(plan.ranges, plan.exclusions).map(storeRange), ...doubtful];
    return this.compute.run(evaluate, { replayed, faults, unknown }, { signal });
  }
}
