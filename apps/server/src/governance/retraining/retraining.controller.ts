import { Controller, Post } from '@nestjs/common';
import type { Actor } from '../../core/access/actor.ts';
import { CurrentActor, Endpoint, IdParam } from '../../platform/http/endpoint.ts';
import type { Job } from '../../core/jobs/job.entity.ts';
import { jobSchema } from '../../core/jobs/jobs.schemas.ts';
import { RetrainingService } from './retraining.service.ts';

@Controller('models')
export class RetrainingController {
  constructor(private readonly retraining: RetrainingService) {}

  @Post(':id/retrain')
  @Endpoint({
    summary: "Train a candidate on the model's rolling window now",
    permission: 'operate',
    returns: jobSchema,
    status: 202,
  })
  retrainModel(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<Job> {
    return this.retraining.retrainNow(actor, id);
  }
}
