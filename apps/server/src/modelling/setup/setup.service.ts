import { Injectable } from '@nestjs/common';
import { defaultDetectorId } from '@prodrome/detectors';
import { type SetupProposals, suggestIntervalMs } from '@prodrome/engine';
import type { TimeRange } from '@prodrome/sdk';
import { DataSource, type EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { findAsset } from '../../core/assets/find-asset.ts';
import { findTags } from '../../data/tags/find-tags.ts';
import type { Tag } from '../../data/tags/tag.entity.ts';
import { loadRows } from '../../data/timeseries/aligned-rows.ts';
import { plausibleRange } from '../../data/timeseries/sample-lookup.repository.ts';
import { recentSampleTimes } from '../../data/timeseries/samples.repository.ts';
import { Compute } from '../../platform/compute/compute.ts';
import { Detectors } from '../../platform/detectors/detectors.ts';
import { resolveRecipe } from '../models/recipe.ts';
import { BarredRanges } from '../versions/barred-ranges.ts';
import { historyPieces } from './history-pieces.ts';
import propose from './propose.task.ts';
import type { SetupRequest } from './setup.schemas.ts';

export interface ProposedSetup extends SetupProposals {
  readonly history: TimeRange<Date> | null;
  readonly readShare: number;
}

@Injectable()
export class SetupService {
  constructor(
    private readonly database: DataSource,
    private readonly detectors: Detectors,
    private readonly barred: BarredRanges,
    private readonly compute: Compute,
  ) {}

  /** Reads the rows as training would, and stores nothing. */
  async propose(actor: Actor, input: SetupRequest, signal: AbortSignal): Promise<ProposedSetup> {
    const { manager } = this.database;
    await findAsset(manager, actor, 'operate', input.assetId);
    const tags = await findTags(manager, actor, 'read', input.tags);
    const intervalMs =
      input.intervalMs ??
      suggestIntervalMs(
        await recentSampleTimes(
          manager,
          tags.map(({ id }) => id),
        ),
      );
    const { recipe, source } = await resolveRecipe(manager, actor, this.detectors, {
      tags: input.tags,
      intervalMs,
      detector: defaultDetectorId,
      params: {},
      settings: input.settings ?? {},
    });
    const history = await historyOf(manager, tags);
    const { ranges, share } = history
      ? await historyPieces(manager, source, history)
      : { ranges: [], share: 1 };
    const rows = await loadRows(manager, source, ranges, signal);
    const barred = (await this.barred.of(manager, input)).map(({ from, to, reason }) => ({
      from: Date.parse(from),
      to: Date.parse(to),
      reason: reason ?? 'Kept out of training',
    }));
    const labels = Object.fromEntries(
      source.tags.map(({ name, unit, description }) => [name, { unit, description }]),
    );
    const proposals = await this.compute.run(
      propose,
      { rows, readShare: share, labels, barred, settings: recipe.settings },
      { signal },
    );
    return { history, readShare: share, ...proposals };
  }
}

async function historyOf(manager: EntityManager, tags: readonly Tag[]): Promise<TimeRange<Date> | null> {
  const times: number[] = [];
  for (const tag of tags) {
    const range = await plausibleRange(manager, tag);
    if (range) times.push(range.from.getTime(), range.to.getTime());
  }
  return times.length > 0 ? { from: new Date(Math.min(...times)), to: new Date(Math.max(...times)) } : null;
}
