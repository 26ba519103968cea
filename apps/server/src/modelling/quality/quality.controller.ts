import { Controller, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { Actor } from '../../core/access/actor.ts';
import { whenAbandoned } from '../../platform/http/abandoned.ts';
import { BodyOf, CurrentActor, Endpoint } from '../../platform/http/endpoint.ts';
import { type QualityInput, qualityInput, qualityReportSchema } from './quality.schemas.ts';
import { type ModelQuality, QualityService } from './quality.service.ts';

@Controller('quality-reports')
export class QualityController {
  constructor(private readonly quality: QualityService) {}

  @Post()
  @Endpoint({
    summary: 'Check the data that a model would be trained on',
    permission: 'operate',
    returns: qualityReportSchema,
  })
  reportQuality(
    @CurrentActor() actor: Actor,
    @BodyOf(qualityInput) input: QualityInput,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<ModelQuality> {
    // The page asks again at each change of range, and drops the question before.
    return this.quality.report(actor, input, whenAbandoned(reply));
  }
}
