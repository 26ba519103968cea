import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import type { StoredActor } from '../access/actor.ts';
import { CreatedColumn, TimeColumn } from '../../platform/database/columns.ts';

export const JOB_STATUSES = ['queued', 'running', 'succeeded', 'failed', 'cancelled'] as const;

/** A piece of work that someone asked for and can follow. */
@Entity('jobs')
export class Job {
  @PrimaryGeneratedColumn('uuid') id!: string;
  @Column('text') kind!: string;
  @Column('text') title!: string;
  @Column('uuid', { nullable: true }) assetId!: string | null;
  @Column('text', { nullable: true }) subjectId!: string | null;
  @Column('text', { default: 'queued' }) status!: (typeof JOB_STATUSES)[number];
  @Column('double precision', { default: 0 }) progress!: number;
  @Column('jsonb') input!: object;
  @Column('jsonb', { nullable: true }) result!: object | null;
  @Column('text', { nullable: true }) error!: string | null;
  @Column('integer', { default: 0 }) attempts!: number;
  @Column('text') createdBy!: string;
  /** Those who asked for it before `createdBy` retried it. */
  @Column('text', { array: true, default: [] }) earlierRequesters!: string[];
  @Column('jsonb') actor!: StoredActor;
  @CreatedColumn() createdAt!: Date;
  @TimeColumn({ nullable: true }) startedAt!: Date | null;
  @TimeColumn({ nullable: true }) heartbeatAt!: Date | null;
  @TimeColumn({ nullable: true }) finishedAt!: Date | null;
}
