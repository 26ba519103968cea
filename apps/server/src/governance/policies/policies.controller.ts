import { Controller, Get, Patch } from '@nestjs/common';
import type { Actor } from '../../core/access/actor.ts';
import { BodyOf, CurrentActor, Endpoint, IdParam } from '../../platform/http/endpoint.ts';
import { type PolicyChanges, policyChanges, policySchema } from './policies.schemas.ts';
import { PoliciesService } from './policies.service.ts';
import type { Policy } from './policy.entity.ts';

@Controller('models/:id/policy')
export class PoliciesController {
  constructor(private readonly policies: PoliciesService) {}

  @Get()
  @Endpoint({
    summary: "Read a model's policy for memory updates and retraining",
    permission: 'read',
    returns: policySchema,
  })
  getModelPolicy(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<Policy> {
    return this.policies.get(actor, id);
  }

  @Patch()
  @Endpoint({
    summary: "Change a model's policy; automatic updates take an approver",
    permission: 'operate',
    returns: policySchema,
  })
  updateModelPolicy(
    @CurrentActor() actor: Actor,
    @IdParam() id: string,
    @BodyOf(policyChanges) changes: PolicyChanges,
  ): Promise<Policy> {
    return this.policies.update(actor, id, changes);
  }
}
