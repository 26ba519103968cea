import { Injectable, type OnModuleInit } from '@nestjs/common';
import { z } from 'zod';
import type { JobContext, JobKind } from '../../core/jobs/job-kind.ts';
import { JobRunner } from '../../core/jobs/job-runner.ts';
import type { JobRequest } from '../../core/jobs/jobs.service.ts';
import type { Model } from '../models/model.entity.ts';
import { Trainer, type TrainingPlan } from './trainer.ts';
import { VersionStore } from './version-store.ts';

export const trainJobInput = z.object({
  modelId: z.uuid(),
  parentId: z.uuid().nullable(),
  plan: z.custom<TrainingPlan>(),
});
type Input = z.output<typeof trainJobInput>;

export const TRAIN_JOB: JobKind<Input> = { name: 'train', lane: 'heavy', input: trainJobInput };

export function trainRequest(
  model: Model,
  plan: TrainingPlan,
  parentId: string | null = null,
): JobRequest<Input> {
  return {
    title: `Train ${model.name}`,
    assetId: model.assetId,
    subjectId: model.id,
    input: { modelId: model.id, parentId, plan },
  };
}

@Injectable()
export class TrainJob implements OnModuleInit {
  constructor(
    private readonly runner: JobRunner,
    private readonly trainer: Trainer,
    private readonly store: VersionStore,
  ) {}

  onModuleInit(): void {
    this.runner.handle(TRAIN_JOB, (input, context) => this.run(input, context));
  }

  private async run({ modelId, parentId, plan }: Input, context: JobContext): Promise<void> {
    const trained = await this.trainer.train(plan, context);
    const { job, actor } = context;
    await context.commit(async (manager) => {
      await this.store.add(manager, actor, {
        id: job.id,
        modelId,
        parentId,
        origin: 'training',
        ...plan,
        ...trained,
      });
      return { versionId: job.id };
    });
  }
}
