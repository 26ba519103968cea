import { ConflictException, Injectable, Logger } from '@nestjs/common';
import type { Actor } from '../../core/access/actor.ts';
import { VersionsService } from '../../modelling/versions/versions.service.ts';
import { toProblem } from '../../platform/http/problem.ts';
import { DeploymentsService } from '../deployments/deployments.service.ts';
import { ReviewsService } from '../life-cycle/reviews.service.ts';
import type {
  BulkDeploymentInput,
  BulkOutcome,
  BulkTrainingInput,
  BulkTransitionInput,
} from './rollout.schemas.ts';

/** Takes a step for many models through the services that take it for one, so the rules and audit are theirs. */
@Injectable()
export class BulkService {
  private readonly logger = new Logger(BulkService.name);

  constructor(
    private readonly versions: VersionsService,
    private readonly reviews: ReviewsService,
    private readonly deployments: DeploymentsService,
  ) {}

  train(actor: Actor, { modelIds, ...time }: BulkTrainingInput): Promise<BulkOutcome> {
    return this.forEach(modelIds, (modelId) => this.versions.train(actor, { modelId, ...time }));
  }

  move(actor: Actor, { versionIds, ...step }: BulkTransitionInput): Promise<BulkOutcome> {
    return this.forEach(versionIds, async (id) => {
      if (step.action === 'approve') await this.refuseIfFlagged(actor, id);
      await this.reviews.move(actor, id, step);
    });
  }

  deploy(actor: Actor, { versionIds, ...placement }: BulkDeploymentInput): Promise<BulkOutcome> {
    return this.forEach(versionIds, async (versionId) => {
      if (placement.role !== 'retired') await this.refuseIfFlagged(actor, versionId);
      await this.deployments.deploy(actor, { versionId, ...placement });
    });
  }

  /** Whoever approves a flagged version must have seen its flags. */
  private async refuseIfFlagged(actor: Actor, id: string): Promise<void> {
    const flags = await this.reviews.flagsBeforeApproval(await this.versions.get(actor, id));
    if (flags.length > 0)
      throw new ConflictException(`${flags.map(({ message }) => message).join(' ')} Approve it by itself.`);
  }

  private async forEach(
    ids: readonly string[],
    step: (id: string) => Promise<unknown>,
  ): Promise<BulkOutcome> {
    const outcome: BulkOutcome = { done: [], refused: [] };
    for (const id of new Set(ids)) {
      try {
        await step(id);
        outcome.done.push(id);
      } catch (error) {
        const { status, detail } = toProblem(error);
        if (status === 500) this.logger.error(error);
        outcome.refused.push({ id, status, detail });
      }
    }
    return outcome;
  }
}
