import type { Episode } from '@prodrome/engine';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { CreatedColumn, TimeColumn } from '../database/columns.ts';

@Entity('incidents')
export class Incident {
  @PrimaryGeneratedColumn('uuid') id!: string;
  @Column('uuid') modelId!: string;
  @Column('uuid') versionId!: string;
  @Column('uuid') assetId!: string;
  @TimeColumn() startedAt!: Date;
  /** Null while the alarm holds. */
  @TimeColumn({ nullable: true }) endedAt!: Date | null;
  @TimeColumn() lastAlarmAt!: Date;
  @Column('text') level!: Episode['level'];
  @Column('text') looksLike!: Episode['looksLike'];
  @Column('double precision') peakScore!: number;
  @Column('double precision') limit!: number;
  @Column('jsonb') contributions!: Episode['contributions'];
  @Column('text', { array: true }) tagsOut!: string[];
  @CreatedColumn() createdAt!: Date;
}
