import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { CreatedColumn, TimeColumn } from '../../platform/database/columns.ts';
import type { Message } from './message.ts';

export const DELIVERY_STATUSES = ['pending', 'delivered', 'failed', 'summarised'] as const;

/** One message for one destination: the outbox, and afterwards the log. Its id stays the same over all attempts. */
@Entity('deliveries')
export class Delivery {
  @PrimaryGeneratedColumn('uuid') id!: string;
  @Column('uuid') destinationId!: string;
  @Column('json') message!: Message;
  @Column('text') status!: (typeof DELIVERY_STATUSES)[number];
  @Column('integer') triesLeft!: number;
  /** `owed` names the recipients who still lack an email that others have. */
  @Column('jsonb') attempts!: { at: string; outcome: string; owed?: string[] }[];
  /** While the gate holds it: it is new, or has met the rate limit. */
  @Column('text', { nullable: true }) hold!: 'new' | 'limit' | null;
  /** Set where it may be told together with the unit's other news. */
  @Column('uuid', { nullable: true }) unitId!: string | null;
  /** When the gate let it out. The rate limit counts these. */
  @TimeColumn({ nullable: true }) releasedAt!: Date | null;
  /** The delivery that went in its place. */
  @Column('uuid', { nullable: true }) summaryId!: string | null;
  @TimeColumn() nextAttemptAt!: Date;
  @CreatedColumn() createdAt!: Date;
}
