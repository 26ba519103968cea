import type { EntityManager } from 'typeorm';
import type { RowSource } from './aligned-rows.ts';
import type { TagScale } from './score-packing.ts';

/** What it takes to read a version's scores. */
export interface ScoreLayout {
  readonly versionId: string;
  readonly source: RowSource;
  /** Null where every score is stored in full. */
  readonly scales: readonly TagScale[] | null;
}

/** How far a version that is being scored has got. */
export interface ScoreProgress {
  readonly versionId: string;
  /** Every row up to and including this time has been scored. */
  readonly watermark: Date;
}

/** What the summaries and retention of scores need from whoever writes them. */
export interface ScoreSource {
  /** Every version that may have scores. */
  versionIds(manager: EntityManager): Promise<string[]>;
  progress(manager: EntityManager): Promise<ScoreProgress[]>;
  layoutOf(manager: EntityManager, versionId: string): Promise<ScoreLayout>;
  /** Holds back the version's scoring until the commit. Gives nothing if it is no longer scored. */
  lock(manager: EntityManager, versionId: string): Promise<ScoreProgress | undefined>;
  /** Removes what it keeps only for scoring the time before the cutoff again. */
  forgetBefore(manager: EntityManager, cutoff: Date): Promise<void>;
}
