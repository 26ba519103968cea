import type { Interruption } from '@prodrome/engine';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { CreatedColumn } from '../../../platform/database/columns.ts';
import type { Verdict } from './incident.entity.ts';

export const ACTIVITY_KINDS = [
  'opened',
  'escalated',
  'worsened',
  'recurred',
  'interrupted',
  'returned-to-normal',
  'retracted',
  'restored',
  'acknowledge',
  'investigate',
  'shelve',
  'unshelve',
  'close',
  'change-verdict',
  'reopen',
  'assign',
  'work-order',
  'comment',
  'picture',
  'remove-picture',
] as const;
export type ActivityKind = (typeof ACTIVITY_KINDS)[number];

export interface ActivityDetails {
  /** The new assignee or work order, a failure mode, or a picture's name. */
  value?: string;
  verdict?: Verdict;
  effect?: string;
  until?: string;
  pictureId?: string;
  /** Of an interruption, with the time in the data at which it began. */
  cause?: Interruption;
  at?: string;
}

/** One line of an incident's history. Lines are only ever added. */
@Entity('incident_activities')
export class Activity {
  @PrimaryGeneratedColumn('identity', { type: 'integer' }) id!: number;
  @Column('uuid') incidentId!: string;
  /** The incident's revision once this was done. */
  @Column('integer') revision!: number;
  @Column('text') kind!: ActivityKind;
  /** The person's own words. */
  @Column('text') text!: string;
  @Column('jsonb') details!: ActivityDetails;
  @Column('text') createdBy!: string;
  @CreatedColumn() createdAt!: Date;
}
