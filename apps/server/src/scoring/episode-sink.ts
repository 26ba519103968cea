import type { Episode } from '@prodrome/engine';
import type { EntityManager } from 'typeorm';
import type { Watch } from './watch.entity.ts';

export type EpisodeSource = Pick<Watch, 'versionId' | 'modelId' | 'assetId' | 'watermark'>;

/** Where a live version's alarms go. Both calls run inside the transaction that stores the scores. */
export abstract class EpisodeSink {
  /** Each episode is cumulative since its start, and may have been recorded before. */
  abstract record(manager: EntityManager, source: EpisodeSource, episodes: readonly Episode[]): Promise<void>;
  /** The version has stopped being live, so nothing more will come of its open episodes. */
  abstract release(manager: EntityManager, source: EpisodeSource): Promise<void>;
}
