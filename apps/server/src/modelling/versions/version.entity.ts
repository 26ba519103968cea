import type { Level, TrainingReport } from '@prodrome/engine';
import type { TimeRange } from '@prodrome/sdk';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import { CreatedColumn } from '../../platform/database/columns.ts';
import type { Recipe } from '../models/recipe.ts';
import type { RowSource } from '../../data/timeseries/aligned-rows.ts';
import type { TagScale } from '../../data/timeseries/score-packing.ts';
import type { TagPin } from '../../data/tags/tag-pins.repository.ts';

/** ISO 8601 in UTC; both ends are included. */
export interface AnnotatedRange extends TimeRange<string> {
  reason?: string;
}

/** Time that a version learned from after its training. */
export interface Lesson extends AnnotatedRange {
  /** The tags that sit at a new level from its start on. */
  levels?: readonly Level[];
}

export const VERSION_STATES = [
  'draft',
  'in-review',
  'approved',
  'rejected',
  'shadow',
  'live',
  'retired',
] as const;
export type VersionState = (typeof VERSION_STATES)[number];

export const VERSION_ORIGINS = ['training', 'retraining', 'memory-update', 'new-normal', 'import'] as const;

/** One training result, with all that is needed to reproduce it. The database lets only `state` change. */
@Entity('versions')
export class Version {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') modelId!: string;
  @Column('uuid') assetId!: string;
  /** Counts from 1 within its model. */
  @Column('integer') number!: number;
  @Column('uuid', { nullable: true }) parentId!: string | null;
  @Column('text') state!: VersionState;
  @Column('text') origin!: (typeof VERSION_ORIGINS)[number];
  @Column('jsonb') recipe!: Recipe;
  /** Its tags are in the order of the model file's, and of each score's arrays. */
  @Column('jsonb') source!: RowSource;
  /** What its scores are packed by. Null for a version of release 0.1.0, whose scores are stored in full. */
  @Column('jsonb', { nullable: true }) scales!: TagScale[] | null;
  /** What its tags, and those that they are calculated from, meant when it was asked for. */
  @Column('jsonb') pins!: TagPin[];
  @Column('text') detectorVersion!: string;
  @Column('jsonb') ranges!: AnnotatedRange[];
  @Column('jsonb') exclusions!: AnnotatedRange[];
  /** The time that each memory update or new normal since training drew on. */
  @Column('jsonb') learned!: Lesson[];
  /** Null where the detector has no memory. */
  @Column('integer', { nullable: true }) memoryRows!: number | null;
  /** When each memory row was measured, as `encodeData` packs it. */
  @Column('bytea', { nullable: true, select: false }) memoryTimes!: Buffer | null;
  @Column('text') fingerprint!: string;
  @Column('double precision') limit!: number;
  @Column('jsonb') report!: TrainingReport;
  @Column('bytea', { select: false }) file!: Buffer;
  @Column('text') createdBy!: string;
  /** The model's editors, as far as its recipe holds their edits. */
  @Column('text', { array: true }) editors!: string[];
  /** Others whose choices led to it, such as whoever set the policy that asked for it. */
  @Column('text', { array: true }) contributors!: string[];
  @CreatedColumn() createdAt!: Date;
}
