import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { CreatedColumn } from '../database/columns.ts';

@Entity('audit_entries')
export class AuditEntry {
  @PrimaryGeneratedColumn('identity', { type: 'integer' }) id!: number;
  @CreatedColumn() at!: Date;
  @Column('text') actor!: string;
  @Column('text') action!: string;
  @Column('text') subjectId!: string;
  @Column('uuid', { nullable: true }) assetId!: string | null;
  @Column('jsonb', { nullable: true }) before!: object | null;
  @Column('jsonb', { nullable: true }) after!: object | null;
  @Column('text', { nullable: true }) reason!: string | null;
}
