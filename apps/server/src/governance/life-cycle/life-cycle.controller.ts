import { Controller, Get, Patch, Post } from '@nestjs/common';
import type { Actor } from '../../core/access/actor.ts';
import type { Page } from '../../platform/database/paging.ts';
import { BodyOf, CurrentActor, Endpoint, IdParam } from '../../platform/http/endpoint.ts';
import type { Version } from '../../modelling/versions/version.entity.ts';
import { versionSchema } from '../../modelling/versions/versions.schemas.ts';
import { ApprovalRulesService } from './approval-rules.service.ts';
import {
  type ApprovalRule,
  type ApprovalRuleChange,
  type Review,
  type TransitionInput,
  approvalRuleChange,
  approvalRulePage,
  approvalRuleSchema,
  reviewSchema,
  transitionInput,
} from './life-cycle.schemas.ts';
import { ReviewsService } from './reviews.service.ts';

@Controller()
export class LifeCycleController {
  constructor(
    private readonly reviews: ReviewsService,
    private readonly rules: ApprovalRulesService,
  ) {}

  @Get('versions/:id/review')
  @Endpoint({
    summary: "Read a version's history and flags, and what you may do with it",
    permission: 'read',
    returns: reviewSchema,
  })
  getVersionReview(@CurrentActor() actor: Actor, @IdParam() id: string): Promise<Review> {
    return this.reviews.get(actor, id);
  }

  @Post('versions/:id/transitions')
  @Endpoint({
    summary: 'Submit, withdraw, approve or reject a version',
    permission: 'operate',
    returns: versionSchema,
  })
  moveVersion(
    @CurrentActor() actor: Actor,
    @IdParam() id: string,
    @BodyOf(transitionInput) input: TransitionInput,
  ): Promise<Version> {
    return this.reviews.move(actor, id, input);
  }

  @Get('approval-rules')
  @Endpoint({
    summary: 'List the assets on which approval takes a second person',
    permission: 'read',
    returns: approvalRulePage,
  })
  listApprovalRules(@CurrentActor() actor: Actor): Promise<Page<ApprovalRule>> {
    return this.rules.list(actor);
  }

  @Patch('assets/:id/approval-rule')
  @Endpoint({
    summary: 'Say whether approval takes a second person',
    permission: 'administer',
    returns: approvalRuleSchema,
  })
  setApprovalRule(
    @CurrentActor() actor: Actor,
    @IdParam() id: string,
    @BodyOf(approvalRuleChange) change: ApprovalRuleChange,
  ): Promise<ApprovalRule> {
    return this.rules.set(actor, id, change);
  }
}
