import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { CreatedColumn, TimeColumn } from '../../platform/database/columns.ts';

export const ENTRY_KINDS = ['failure', 'repair'] as const;

/** A past failure or repair. Its asset, kind and time identify it. */
@Entity('failure_log')
export class LogEntry {
  @PrimaryGeneratedColumn('uuid') id!: string;
  @Column('uuid') assetId!: string;
  @Column('text') kind!: (typeof ENTRY_KINDS)[number];
  /** When the machine failed, or the work began. */
  @TimeColumn() time!: Date;
  @TimeColumn({ nullable: true }) firstSignsAt!: Date | null;
  @TimeColumn({ nullable: true }) backInServiceAt!: Date | null;
  @Column('text') description!: string;
  /** Of the file that added it. */
  @Column('text', { nullable: true }) fileName!: string | null;
  @Column('integer', { default: 0 }) revision!: number;
  @Column('text') createdBy!: string;
  @CreatedColumn() createdAt!: Date;
}

export type EntryFacts = Pick<
  LogEntry,
  'assetId' | 'kind' | 'time' | 'firstSignsAt' | 'backInServiceAt' | 'description'
>;
