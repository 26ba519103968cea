import { Column, Entity, PrimaryColumn } from 'typeorm';
import { TimeColumn } from '../../platform/database/columns.ts';

/** Only the database writes these, as the transaction that called `AuditLog.record` commits. */
@Entity('audit_entries')
export class AuditEntry {
  /** Counts from 1, with no gaps. */
  @PrimaryColumn('integer') id!: number;
  @TimeColumn() at!: Date;
  @Column('text') actor!: string;
  @Column('text') action!: string;
  @Column('text') subjectId!: string;
  @Column('uuid', { nullable: true }) assetId!: string | null;
  @Column('jsonb', { nullable: true }) before!: object | null;
  @Column('jsonb', { nullable: true }) after!: object | null;
  @Column('text', { nullable: true }) reason!: string | null;
  @Column('text') hash!: string;
}
