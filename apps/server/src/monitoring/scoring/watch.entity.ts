import type { ROW_STATUSES, Sight } from '@prodrome/engine';
import { AfterLoad, Column, Entity, PrimaryColumn } from 'typeorm';
import { TimeColumn } from '../../platform/database/columns.ts';
import { isSilent } from './silence.ts';

/** The newest scored row, kept here so that an overview need not search the scores. */
export interface LatestScore {
  time: string;
  score: number | null;
  limit: number | null;
  alarm: boolean;
  status: (typeof ROW_STATUSES)[number];
  /** The tags that were not in order. */
  tagIssues: { tag: string; status: string }[];
  /** Absent while it sees everything. */
  sight?: Sight;
}

/** A version that is being scored now, and how far it has got. It lives as long as its deployment's role. */
@Entity('watches')
export class Watch {
  @PrimaryColumn('uuid') deploymentId!: string;
  @Column('uuid') versionId!: string;
  @Column('uuid') modelId!: string;
  @Column('uuid') assetId!: string;
  @Column('text') role!: 'live' | 'shadow';
  @Column('integer', { array: true }) tagIds!: number[];
  @Column('integer') intervalMs!: number;
  /** Every row up to and including this time has been scored. */
  @TimeColumn() watermark!: Date;
  /** How far a run has set out to score. A sample up to here may have come too late for it. */
  @TimeColumn({ nullable: true }) claimedUntil!: Date | null;
  /** The engine's state at the watermark. */
  @Column('bytea', { nullable: true }) state!: Buffer | null;
  /** Rises with each write, so that of two runs from one watermark only the first is stored. */
  @Column('integer', { default: 0 }) revision!: number;
  @Column('jsonb', { nullable: true }) latest!: LatestScore | null;
  /** The recorder must hear of the row at this time, even if it has no alarm. Null for a quiet model. */
  @TimeColumn({ nullable: true }) wakeAt!: Date | null;
  @Column('text', { nullable: true }) error!: string | null;
  @TimeColumn({ nullable: true }) retryAt!: Date | null;
  @TimeColumn({ nullable: true }) scoredAt!: Date | null;
  silent!: boolean;

  @AfterLoad()
  judgeSilence(): void {
    this.silent = isSilent(this.latest, this.intervalMs, Date.now());
  }
}
