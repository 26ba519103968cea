import type { FileSummary } from '@prodrome/readers';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { CreatedColumn } from '../database/columns.ts';

@Entity('imports')
export class Import {
  @PrimaryGeneratedColumn('uuid') id!: string;
  @Column('text') fileName!: string;
  /** Where its new tags go. */
  @Column('uuid', { nullable: true }) assetId!: string | null;
  @Column('uuid', { nullable: true }) jobId!: string | null;
  @Column('jsonb', { nullable: true }) summary!: FileSummary | null;
  @Column('double precision', { nullable: true }) changed!: number | null;
  @CreatedColumn() createdAt!: Date;
}
