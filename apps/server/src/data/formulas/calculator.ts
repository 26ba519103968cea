import { ConflictException, Injectable, type OnModuleInit } from '@nestjs/common';
import { parseExpression } from '@prodrome/engine';
import type { Rows } from '@prodrome/sdk';
import { DataSource, type EntityManager } from 'typeorm';
import { SYSTEM } from '../../core/access/actor.ts';
import { Queues } from '../../core/jobs/queues.ts';
import { type ChangeCause, SampleWriter } from '../samples/sample-writer.ts';
import { Settings } from '../../platform/settings/settings.ts';
import { Tag } from '../tags/tag.entity.ts';
import { readUnmutedRows, rowWindows } from '../timeseries/aligned-rows.ts';
import type { ChangedRange, NamedSamples } from '../timeseries/samples.repository.ts';
import { Formula } from './formula.entity.ts';
import * as formulas from './formulas.repository.ts';

const CALCULATE = 'calculate';
const TURN_MS = 5_000;
const MAX_MERGED = 1_000;
const REASONS = ['', 'an input is bad or stale', 'no result, as from a division by zero'];

/** Works out calculated tags wherever their inputs have changed. Its results are samples like any others. */
@Injectable()
export class Calculator implements OnModuleInit {
  /** The transactions that may write to a calculated tag. */
  private readonly own = new WeakSet<EntityManager>();

  constructor(
    private readonly database: DataSource,
    private readonly queues: Queues,
    private readonly writer: SampleWriter,
    private readonly settings: Settings,
  ) {}

  onModuleInit(): void {
    this.writer.onChange((manager, changes, cause) => this.noteChanges(manager, changes, cause));
    this.queues.handle(CALCULATE, (tagId) => this.takeTurn(Number(tagId)));
    this.queues.schedule('light', 'find-formulas', this.settings.scoreEveryMs, async () => {
      const due = await formulas.dueTagIds(this.database.manager);
      await this.queues.request('light', CALCULATE, due.map(String));
    });
  }

  private async noteChanges(
    manager: EntityManager,
    changes: readonly ChangedRange[],
    cause: ChangeCause,
  ): Promise<void> {
    const calculated = await formulas.noteChangedInputs(manager, changes);
    if (calculated !== undefined && cause === 'write' && !this.own.has(manager))
      throw new ConflictException(`"${calculated}" is a calculated tag, so it takes no samples.`);
  }

  private async takeTurn(tagId: number): Promise<void> {
    const turnEnds = Date.now() + TURN_MS;
    let hasMore = true;
    while (hasMore && Date.now() < turnEnds && !this.queues.stopping.aborted)
      hasMore = await this.database.transaction((manager) => this.step(manager, tagId));
  }

  /** Works out one window of the earliest pending time. False when there was none. */
  private async step(manager: EntityManager, tagId: number): Promise<boolean> {
    const formula = await manager.findOne(Formula, {
      where: { tagId },
      lock: { mode: 'for_no_key_update' },
    });
    if (!formula) return false;
    const { tags, intervalMs } = formula.source;
    // A row in the future could still get samples.
    const present = Math.floor(Date.now() / intervalMs) * intervalMs;
    const pending = await formulas.pendingRanges(manager, tagId, new Date(present), MAX_MERGED);
    if (pending.length === 0) return false;

    // A sample stands in for later rows until it is stale.
    const reachMs = Math.max(intervalMs, ...tags.map(({ staleAfterMs }) => staleAfterMs));
    let to = pending[0].to.getTime();
    for (const range of pending)
      if (range.from.getTime() <= to + reachMs) to = Math.max(to, range.to.getTime());
    const until = Math.min(to + reachMs, present);
    const { name } = await manager.findOneByOrFail(Tag, { id: tagId });
    // With the tag itself as a column, what an earlier formula left is worked out again too.
    const source = { intervalMs, tags: [...tags, { id: tagId, name, unit: '', staleAfterMs: 0 }] };
    const window = await rowWindows(
      manager,
      source,
      pending[0].from.getTime(),
      until,
      readUnmutedRows,
    ).next();
    const end = window.done ? until : window.value.times[window.value.count - 1];
    if (!window.done) {
      this.own.add(manager);
      await this.writer.write(manager, SYSTEM, null, (add) => add(evaluate(formula, name, window.value)));
    }

    const begun = pending.filter(({ from }) => from.getTime() <= end);
    const last = Math.max(...begun.map((range) => range.to.getTime()));
    await formulas.dropPendingRanges(manager, begun);
    if (begun.length > 0 && end < Math.max(last, Math.min(last + reachMs, present))) {
      await formulas.addPendingRange(manager, tagId, { from: new Date(end + 1), to: new Date(last) });
    }
    return true;
  }
}

/** The rows' last column is the calculated tag's own. */
function evaluate({ expression }: Formula, name: string, rows: Rows): NamedSamples {
  const values = parseExpression(expression).evaluate(rows);
  const width = rows.tags.length;
  const reasonIndexes = Uint16Array.from(values, (value, row) => {
    if (!Number.isNaN(value)) return 0;
    return rows.values.subarray(row * width, (row + 1) * width - 1).some(Number.isNaN) ? 1 : 2;
  });
  return {
    tags: [name],
    tagIndexes: new Uint32Array(rows.count),
    times: rows.times,
    values,
    reasons: REASONS,
    reasonIndexes,
  };
}
