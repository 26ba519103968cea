import type { Episode } from '@prodrome/engine';
import type { EntityManager } from 'typeorm';
import type { TimeRange } from '../../platform/http/schemas.ts';
import type { Watch } from './watch.entity.ts';

export type EpisodeSource = Pick<Watch, 'versionId' | 'modelId' | 'assetId' | 'watermark'>;

/** Where a live version's alarms go. Each call runs in the transaction that stores the scores, after they are stored. */
export abstract class EpisodeSink {
  /** Those of the models that must hear of every chunk, even one with no episodes. */
  abstract following(manager: EntityManager, modelIds: readonly string[]): Promise<Set<string>>;
  /** Each episode is cumulative since its start, and may have been recorded before. */
  abstract record(manager: EntityManager, source: EpisodeSource, episodes: readonly Episode[]): Promise<void>;
  /** A range behind the watermark was scored again, and these are all the episodes that touch it. */
  abstract revise(
    manager: EntityManager,
    source: EpisodeSource,
    range: TimeRange,
    episodes: readonly Episode[],
  ): Promise<void>;
  /** The version has stopped being live, so nothing more will come of its open episodes. */
  abstract release(manager: EntityManager, source: EpisodeSource): Promise<void>;
}
