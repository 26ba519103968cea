import { Controller, Get, Post } from '@nestjs/common';
import type { Actor } from '../../core/access/actor.ts';
import type { Page } from '../../platform/database/paging.ts';
import { BodyOf, CurrentActor, Endpoint, QueryOf } from '../../platform/http/endpoint.ts';
import { type ModelQuery, modelQuery } from '../../modelling/versions/versions.schemas.ts';
import { AsOfService, type Standing } from './as-of.service.ts';
import type { Deployment } from './deployment.entity.ts';
import {
  type AsOfQuery,
  asOfQuery,
  standingPage,
  type RollbackInput,
  type RollbackTarget,
  rollbackInput,
  rollbackTargetSchema,
  type DeploymentInput,
  type DeploymentsQuery,
  deploymentInput,
  deploymentPage,
  deploymentSchema,
  deploymentsQuery,
} from './deployments.schemas.ts';
import { DeploymentsService } from './deployments.service.ts';

@Controller('deployments')
export class DeploymentsController {
  constructor(
    private readonly deployments: DeploymentsService,
    private readonly asOf: AsOfService,
  ) {}

  @Get()
  @Endpoint({ summary: 'List deployments, newest first', permission: 'read', returns: deploymentPage })
  listDeployments(
    @CurrentActor() actor: Actor,
    @QueryOf(deploymentsQuery) query: DeploymentsQuery,
  ): Promise<Page<Deployment>> {
    return this.deployments.list(actor, query);
  }

  @Get('as-of')
  @Endpoint({
    summary: 'Say what was live or shadow at a time, what it was trained on and who approved it',
    permission: 'read',
    returns: standingPage,
  })
  listDeploymentsAsOf(
    @CurrentActor() actor: Actor,
    @QueryOf(asOfQuery) query: AsOfQuery,
  ): Promise<Page<Standing>> {
    return this.asOf.list(actor, query);
  }

  @Get('rollback')
  @Endpoint({
    summary: 'Say which version a rollback would make live',
    permission: 'read',
    returns: rollbackTargetSchema,
  })
  getRollbackTarget(
    @CurrentActor() actor: Actor,
    @QueryOf(modelQuery) query: ModelQuery,
  ): Promise<RollbackTarget> {
    return this.deployments.rollbackTarget(actor, query);
  }

  @Post('rollback')
  @Endpoint({
    summary: 'Go back to the version that was live before',
    permission: 'operate',
    returns: deploymentSchema,
    status: 201,
  })
  rollBack(@CurrentActor() actor: Actor, @BodyOf(rollbackInput) input: RollbackInput): Promise<Deployment> {
    return this.deployments.rollBack(actor, input);
  }

  @Post()
  @Endpoint({
    summary: 'Make a version live or shadow, approving it on the way if you may, or retire it',
    permission: 'operate',
    returns: deploymentSchema,
    status: 201,
  })
  createDeployment(
    @CurrentActor() actor: Actor,
    @BodyOf(deploymentInput) input: DeploymentInput,
  ): Promise<Deployment> {
    return this.deployments.deploy(actor, input);
  }
}
