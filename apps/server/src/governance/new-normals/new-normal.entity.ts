import type { Level } from '@prodrome/engine';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import type { AnnotatedRange } from '../../modelling/versions/version.entity.ts';
import { CreatedColumn, TimeColumn } from '../../platform/database/columns.ts';

export const NEW_NORMAL_STATUSES = ['collecting', 'proposed', 'no-help', 'withdrawn'] as const;

/** How a candidate does on running that it has not learned from. */
export interface Proof {
  readonly method: 'levels' | 'retraining';
  readonly levels: readonly Level[];
  readonly tested: AnnotatedRange;
  /** Shares of that running in alarm, under the live version and under the candidate. */
  readonly before: number;
  readonly after: number;
}

/** A person's word that a machine is healthy as it now runs, and what came of teaching that to a model. */
@Entity('new_normals')
export class NewNormal {
  @PrimaryGeneratedColumn('uuid') id!: string;
  @Column('uuid') modelId!: string;
  @Column('uuid') assetId!: string;
  /** The incident whose verdict asked for it. Null for an overhaul. */
  @Column('uuid', { nullable: true }) incidentId!: string | null;
  @TimeColumn() from!: Date;
  /** The least running time to collect. */
  @Column('double precision') collectMs!: number;
  @Column('text') reason!: string;
  @Column('text') status!: (typeof NEW_NORMAL_STATUSES)[number];
  /** How far scoring must have come for the next try. Once withdrawn, it is set until the candidate has left review. */
  @TimeColumn({ nullable: true }) tryAt!: Date | null;
  @Column('double precision', { default: 0 }) runningMs!: number;
  /** Where it stands, in words. */
  @Column('text', { default: '' }) finding!: string;
  @Column('jsonb', { nullable: true }) proof!: Proof | null;
  @Column('uuid', { nullable: true }) versionId!: string | null;
  @Column('text') createdBy!: string;
  @CreatedColumn() createdAt!: Date;
}
