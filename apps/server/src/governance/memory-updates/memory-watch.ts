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
import { Watch } from '../../monitoring/scoring/watch.entity.ts';
import { Settings } from '../../platform/settings/settings.ts';
import { MemoryUpdatesService } from './memory-updates.service.ts';
import { type Proposed, Proposer } from './proposer.ts';

const LOOK = 'look-for-memory-rows';

/**
 * The adaptive models whose scoring has moved on by their policy's step. Scoring must also have caught up, or rows
 * could be learned before their incident has opened, and no earlier update of the version may still be under way.
 */
const DUE = `
  SELECT p.model_id AS id FROM model_policies p
    JOIN watches w ON w.model_id = p.model_id AND w.role = 'live' JOIN versions v ON v.id = w.version_id
  WHERE p.memory->>'mode' <> 'off' AND v.memory_rows IS NOT NULL AND w.scored_at IS NOT NULL
    AND (p.memory_checked_to IS NULL OR w.watermark >= p.memory_checked_to + (p.memory->>'everyMs')::int8 * interval '1 ms')
    AND w.watermark + (2 * w.interval_ms::int8 + 300000) * interval '1 ms'
      >= least(now(), (SELECT max(last_sample_at) FROM tags WHERE id = ANY(w.tag_ids)))
    AND NOT EXISTS (
      SELECT FROM memory_updates u LEFT JOIN versions child ON child.id = u.child_id
      WHERE u.model_id = p.model_id AND u.version_id = v.id
        AND (u.status = 'proposed' OR child.state IN ('in-review', 'approved', 'shadow')))`;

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
      const due: { id: string }[] = await this.database.query(DUE);
      await this.queues.request(
        'heavy',
        LOOK,
        due.map(({ id }) => id),
      );
    });
  }

  private async look(modelId: string): Promise<void> {
    const isDue = async (manager = this.database.manager): Promise<boolean> =>
      (await manager.query<unknown[]>(`${DUE} AND p.model_id = $1`, [modelId])).length > 0;
    const watch =
      (await isDue()) && (await this.database.manager.findOneBy(Watch, { modelId, role: 'live' }));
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
