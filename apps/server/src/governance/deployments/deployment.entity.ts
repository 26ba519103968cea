import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { TimeColumn } from '../../platform/database/columns.ts';

export const DEPLOYMENT_ROLES = ['live', 'shadow', 'retired'] as const;

/** Append-only: a version has this role from `createdAt` until its next deployment. */
@Entity('deployments')
export class Deployment {
  @PrimaryGeneratedColumn('uuid') id!: string;
  /** Orders deployments that share a time. */
  @Column({ type: 'integer', generated: 'identity' }) sequence!: number;
  @Column('uuid') modelId!: string;
  @Column('uuid') versionId!: string;
  @Column('uuid') assetId!: string;
  @Column('text') role!: (typeof DEPLOYMENT_ROLES)[number];
  /** The first time that it scores. */
  @TimeColumn({ nullable: true }) scoreFrom!: Date | null;
  @Column('text') reason!: string;
  @Column('text') createdBy!: string;
  @TimeColumn() createdAt!: Date;
}
