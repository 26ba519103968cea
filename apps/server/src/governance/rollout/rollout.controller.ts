import { Controller, Get, Post } from '@nestjs/common';
import type { Actor } from '../../core/access/actor.ts';
import type { Page } from '../../platform/database/paging.ts';
import { BodyOf, CurrentActor, Endpoint, QueryOf } from '../../platform/http/endpoint.ts';
import { BulkService } from './bulk.service.ts';
import { ReadinessService } from './readiness.service.ts';
import {
  type BulkDeploymentInput,
  type BulkOutcome,
  type BulkTrainingInput,
  type BulkTransitionInput,
  type Readiness,
  type ReadinessQuery,
  bulkDeploymentInput,
  bulkOutcomeSchema,
  bulkTrainingInput,
  bulkTransitionInput,
  readinessPage,
  readinessQuery,
} from './rollout.schemas.ts';

@Controller()
export class RolloutController {
  constructor(
    private readonly readiness: ReadinessService,
    private readonly bulk: BulkService,
  ) {}

  @Get('model-readiness')
  @Endpoint({
    summary: 'List the models on their way to live, the doubtful first',
    permission: 'read',
    returns: readinessPage,
  })
  listModelReadiness(
    @CurrentActor() actor: Actor,
    @QueryOf(readinessQuery) query: ReadinessQuery,
  ): Promise<Page<Readiness>> {
    return this.readiness.list(actor, query);
  }

  @Post('bulk/trainings')
  @Endpoint({
    summary: 'Train many models on the same healthy time',
    permission: 'operate',
    returns: bulkOutcomeSchema,
  })
  trainModels(
    @CurrentActor() actor: Actor,
    @BodyOf(bulkTrainingInput) input: BulkTrainingInput,
  ): Promise<BulkOutcome> {
    return this.bulk.train(actor, input);
  }

  @Post('bulk/transitions')
  @Endpoint({
    summary: 'Submit, withdraw, approve or reject many versions',
    permission: 'operate',
    returns: bulkOutcomeSchema,
  })
  moveVersions(
    @CurrentActor() actor: Actor,
    @BodyOf(bulkTransitionInput) input: BulkTransitionInput,
  ): Promise<BulkOutcome> {
    return this.bulk.move(actor, input);
  }

  @Post('bulk/deployments')
  @Endpoint({ summary: 'Give many versions a role', permission: 'operate', returns: bulkOutcomeSchema })
  deployVersions(
    @CurrentActor() actor: Actor,
    @BodyOf(bulkDeploymentInput) input: BulkDeploymentInput,
  ): Promise<BulkOutcome> {
    return this.bulk.deploy(actor, input);
  }
}
