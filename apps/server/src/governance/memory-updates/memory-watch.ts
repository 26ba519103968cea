import { Injectable, type OnModuleInit } from '@nestjs/common';
import { isInputError } from '@prodrome/sdk';
import { randomUUID } from 'node:crypto';
import { DataSource } from 'typeorm';
import { SYSTEM } from '../../core/access/actor.ts';
import { ComputeError } from '../../platform/compute/compute.ts';
import { Queues } from '../../core/jobs/queues.ts';
import { lockModel } from '../../modelling/models/models.service.ts';
import { policyOf } from '../policies/policies.service.ts';
import { Policy } from '../policies/policy.entity.ts';
import type { Watch } from '../../monitoring/scoring/watch.entity.ts';
import { Settings } from '../../platform/settings/settings.ts';
import { liveWatchOf } from '../../monitoring/scoring/watches.repository.ts';
import { MemoryUpdatesService } from './memory-updates.service.ts';
import { type Proposed, Proposer } from './proposer.ts';
import { isDueForLook, modelsDueForLook } from './due-models.repository.ts';

const LOOK = 'look-for-memory-rows';

/** Follows live scoring, and proposes memory updates as each model's policy says. */
@Injectable()
export class MemoryWatch implements OnModuleInit {
  constructor(
    private readonly database: DataSource,
    private readonly queues: Queues,
    private readonly proposer: Proposer,
    private readonly updates: MemoryUpdatesService,
    private readonly settings: Settings,
  ) {}

  onModuleInit(): void {
    this.queues.handle(LOOK, (modelId) => this.look(modelId));
    this.queues.schedule('light', 'memory-due', Math.max(1_000, this.settings.scoreEveryMs), async () => {
      await this.queues.request('heavy', LOOK, await modelsDueForLook(this.database.manager));
    });
  }

  private async look(modelId: string): Promise<void> {
    const isDue = (manager = this.database.manager): Promise<boolean> => isDueForLook(manager, modelId);
    const watch = (await isDue()) && (await liveWatchOf(this.database.manager, modelId));
    if (!watch) return;
    const { proposed, notices } = await this.examine(watch);

    await this.database.transaction(async (manager) => {
      await lockModel(manager, SYSTEM, modelId);
      if (!(await isDue(manager))) return;
      await manager.update(
        Policy,
        { modelId },
        { memoryCheckedTo: watch.watermark, memoryNotices: [...notices] },
      );
      if (!proposed?.summary.adds) return;
      const id = randomUUID();
      await this.proposer.store(manager, SYSTEM, { ...proposed, id, incidentId: null });
      if ((await policyOf(manager, modelId)).memory.mode === 'automatic')
        await this.updates.startAccepting(
          manager,
          SYSTEM,
          id,
          { reason: "The model's policy is automatic." },
          true,
        );
    });
  }

  private async examine(watch: Watch): Promise<{ proposed?: Proposed; notices: readonly string[] }> {
    const timeout = AbortSignal.timeout(this.settings.jobTimeoutMs);
    try {
      const signal = AbortSignal.any([this.queues.stopping, timeout]);
      const proposed = await this.proposer.examine(watch, undefined, { signal, progress: () => undefined });
      return { proposed, notices: proposed.summary.notices };
    } catch (error) {
      if (timeout.aborted)
        return { notices: ['The look for new rows ran out of time (PRODROME_JOB_TIMEOUT_MS).'] };
      if (isInputError(error) || error instanceof ComputeError) return { notices: [error.message] };
      throw error;
    }
  }
}
