import { Controller, Get, Post } from '@nestjs/common';
import type { Actor } from '../access/actor.ts';
import type { Page } from '../database/paging.ts';
import { BodyOf, CurrentActor, Endpoint, QueryOf } from '../http/endpoint.ts';
import type { Deployment } from './deployment.entity.ts';
import {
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
  constructor(private readonly deployments: DeploymentsService) {}

  @Get()
  @Endpoint({ summary: 'List deployments, newest first', permission: 'read', returns: deploymentPage })
  listDeployments(
    @CurrentActor() actor: Actor,
    @QueryOf(deploymentsQuery) query: DeploymentsQuery,
  ): Promise<Page<Deployment>> {
    return this.deployments.list(actor, query);
  }

  @Post()
  @Endpoint({
    summary: 'Make a version live or shadow, or retire it',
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
