import type { TrainingReport } from '@prodrome/engine';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import { CreatedColumn } from '../database/columns.ts';
import type { Recipe } from '../models/recipe.ts';
import type { RowSource } from '../timeseries/aligned-rows.ts';

/** ISO 8601 in UTC; both ends are included. */
export interface StoredRange {
  from: string;
  to: string;
  reason?: string;
}

/** One training result, with all that is needed to reproduce it. */
@Entity('versions')
export class Version {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') modelId!: string;
  @Column('uuid') assetId!: string;
  /** Counts from 1 within its model. */
  @Column('integer') number!: number;
  @Column('uuid', { nullable: true }) parentId!: string | null;
  @Column('jsonb') recipe!: Recipe;
  /** Its tags are in the order of the model file's, and of each score's arrays. */
  @Column('jsonb') source!: RowSource;
  @Column('text') detectorVersion!: string;
  @Column('jsonb') ranges!: StoredRange[];
  @Column('jsonb') exclusions!: StoredRange[];
  @Column('text') fingerprint!: string;
  @Column('double precision') limit!: number;
  @Column('jsonb') report!: TrainingReport;
  @Column('bytea', { select: false }) file!: Buffer;
  @Column('text') createdBy!: string;
  @CreatedColumn() createdAt!: Date;
}
