import { Injectable, type OnModuleInit } from '@nestjs/common';
import { z } from 'zod';
import { AuditLog } from '../audit/audit-log.ts';
import { EventBus } from '../events/event-bus.ts';
import type { JobContext, JobKind } from '../jobs/job-kind.ts';
import { JobRunner } from '../jobs/job-runner.ts';
import { addVersion } from './add-version.ts';
import { Trainer, type TrainingPlan } from './trainer.ts';

const input = z.object({ modelId: z.uuid(), parentId: z.uuid().nullable(), plan: z.custom<TrainingPlan>() });
type Input = z.output<typeof input>;

export const TRAIN_JOB: JobKind<Input> = { name: 'train', lane: 'heavy', input };

@Injectable()
export class TrainJob implements OnModuleInit {
  constructor(
    private readonly runner: JobRunner,
    private readonly trainer: Trainer,
    private readonly events: EventBus,
    private readonly audit: AuditLog,
  ) {}

  onModuleInit(): void {
    this.runner.handle(TRAIN_JOB, (input, context) => this.run(input, context));
  }

  private async run({ modelId, parentId, plan }: Input, context: JobContext): Promise<void> {
    const trained = await this.trainer.train(plan, context);
    const { job, actor } = context;
    await context.commit(async (manager) => {
      const { id, assetId, number, fingerprint } = await addVersion(manager, actor, {
        id: job.id,
        modelId,
        parentId,
        ...plan,
        ...trained,
      });
      await this.events.publish(manager, { type: 'version', id, assetId });
      await this.audit.record(manager, actor, {
        action: 'version.train',
        subjectId: id,
        assetId,
        after: { modelId, number, fingerprint },
      });
      return { versionId: id };
    });
  }
}
