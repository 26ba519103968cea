import { Injectable } from '@nestjs/common';
import { InputError, type Rows } from '@prodrome/sdk';
import { DataSource } from 'typeorm';
import { Compute } from '../../platform/compute/compute.ts';
import type { JobContext } from '../../core/jobs/job-kind.ts';
import { loadRows } from '../../data/timeseries/aligned-rows.ts';
import { forTraining, thinnedTags, withAveraged } from './averaging.ts';
import { rangesWithout } from './ranges.ts';
import train from './train.task.ts';
import type { Trained } from './trained.ts';
import type { Version } from './version.entity.ts';

/** A plan for a retraining or a memory update leaves out `pins` and `editors`, and takes its parent's. */
export type TrainingPlan = Pick<Version, 'recipe' | 'source' | 'ranges' | 'exclusions'> &
  Partial<Pick<Version, 'pins' | 'editors' | 'contributors'>>;

/** Loads a plan's rows and trains on them. It stores nothing. */
@Injectable()
export class Trainer {
  constructor(
    private readonly database: DataSource,
    private readonly compute: Compute,
  ) {}

  rowsOf({ source, ranges, exclusions }: TrainingPlan, signal: AbortSignal): Promise<Rows> {
    return loadRows(this.database.manager, forTraining(source), rangesWithout(ranges, exclusions), signal);
  }

  /** The result's source is the one to score with. */
  async train(
    plan: TrainingPlan,
    { signal, progress }: Pick<JobContext, 'signal' | 'progress'>,
  ): Promise<Trained & Pick<Version, 'source'>> {
    const rows = await this.rowsOf(plan, signal);
    const reasons = new Set(plan.exclusions.flatMap(({ reason }) => reason ?? []));
    if (rows.count === 0 && reasons.size > 0)
      throw new InputError(
        `The healthy ranges hold no samples outside the time that is kept out (${[...reasons].slice(0, 3).join('; ')}). Pick other ranges.`,
      );
    if (rows.count === 0)
      throw new InputError(
        "The healthy ranges hold no samples of the model's tags. Pick ranges that have data.",
      );
    const trained = await this.compute.run(
      train,
      { recipe: plan.recipe, source: plan.source, rows },
      { signal, onProgress: progress },
    );
    const thinned = await thinnedTags(
      this.database.manager,
      plan.source,
      new Date(rows.times[rows.count - 1]),
    );
    const averaged = trained.averageable.filter((tag) => !thinned.includes(tag));
    return { ...trained, source: withAveraged(plan.source, averaged) };
  }
}
