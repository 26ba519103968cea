import { Controller, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Actor } from '../../core/access/actor.ts';
import { CurrentActor, Endpoint, IdParam } from '../../platform/http/endpoint.ts';
import type { Job } from '../../core/jobs/job.entity.ts';
import { jobSchema } from '../../core/jobs/jobs.schemas.ts';
import { ReproduceVersionService } from './reproduce-version.service.ts';

// The tag is a released name: generated clients name a class after it.
@ApiTags('Reproduction')
@Controller('versions')
export class ReproduceVersionController {
  constructor(private readonly reproduction: ReproduceVersionService) {}

  @Post(':id/reproduce')
  @Endpoint({
    summary: "Train a version again; the job's result is {outcome: same, data-changed or different; message}",
    permission: 'operate',
    returns: jobSchema,
    status: 202,
  })
  reproduceVersion(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<Job> {
    return this.reproduction.start(actor, id);
  }
}
