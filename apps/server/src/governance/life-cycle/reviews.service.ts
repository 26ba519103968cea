import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import type { Flag } from '../comparisons/comparisons.schemas.ts';
import { ComparisonsService } from '../comparisons/comparisons.service.ts';
import type { Version } from '../../modelling/versions/version.entity.ts';
import { VersionsService } from '../../modelling/versions/versions.service.ts';
import type { Review, TransitionInput } from './life-cycle.schemas.ts';
import { LifeCycle, factsOf, lockVersion } from './life-cycle.ts';
import { ACTIONS, refusalOf } from './transition-table.ts';
import { Transition } from './transition.entity.ts';

@Injectable()
export class ReviewsService {
  constructor(
    private readonly database: DataSource,
    private readonly versions: VersionsService,
    private readonly comparisons: ComparisonsService,
    private readonly lifeCycle: LifeCycle,
  ) {}

  async get(actor: Actor, id: string): Promise<Review> {
    const { manager } = this.database;
    const version = await this.versions.get(actor, id);
    // As if the reason had been given and the flags seen, which the user can still do.
    const attempt = {
      actor,
      version,
      ...(await factsOf(manager, version)),
      reason: 'to come',
      flags: [],
      acknowledgeFlags: true,
    };
    return {
      state: version.state,
      needsSecondPerson: attempt.needsSecondPerson,
      authors: [...attempt.authors],
      brokenPin: attempt.brokenPin,
      mayApprove: !refusalOf('approve', { ...attempt, version: { ...version, state: 'in-review' } }),
      actions: ACTIONS.filter((action) => action !== 'roll-back' && !refusalOf(action, attempt)),
      flags: await this.flagsBeforeApproval(version),
      history: await manager.find(Transition, { where: { versionId: id }, order: { id: 'ASC' } }),
    };
  }

  async move(actor: Actor, id: string, { action, ...details }: TransitionInput): Promise<Version> {
    const flags =
      action === 'approve' ? await this.flagsBeforeApproval(await this.versions.get(actor, id)) : [];
    return this.database.transaction(async (manager) =>
      this.lifeCycle.move(manager, actor, await lockVersion(manager, actor, id), action, {
        ...details,
        flags,
      }),
    );
  }

  async flagsBeforeApproval(version: Version): Promise<Flag[]> {
    return ['draft', 'in-review', 'rejected'].includes(version.state)
      ? this.comparisons.flagsOf(version)
      : [];
  }
}
