import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import type { Flag } from '../comparisons/comparisons.schemas.ts';
import { CreatedColumn } from '../../platform/database/columns.ts';
import type { VersionState } from '../../modelling/versions/version.entity.ts';
import type { Action } from './transition-table.ts';

/** Append-only: one step in a version's life. */
@Entity('transitions')
export class Transition {
  @PrimaryGeneratedColumn('identity', { type: 'integer' }) id!: number;
  @Column('uuid') versionId!: string;
  @Column('uuid') modelId!: string;
  @Column('text') action!: Action;
  @Column('text') fromState!: VersionState;
  @Column('text') toState!: VersionState;
  @Column('text') reason!: string;
  /** Those that stood against the version when it was approved. */
  @Column('jsonb') flags!: Flag[];
  @Column('text') createdBy!: string;
  @CreatedColumn() createdAt!: Date;
}
