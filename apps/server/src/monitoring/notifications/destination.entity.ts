import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { CreatedColumn, TimeColumn } from '../../platform/database/columns.ts';
import type { EventType, Level } from './message.ts';

export const DESTINATION_KINDS = ['webhook', 'email', 'teams', 'slack'] as const;
export type DestinationKind = (typeof DESTINATION_KINDS)[number];

/** At most so many messages in any window of this length. */
export interface RateLimit {
  messages: number;
  windowMs: number;
}

/** Where notifications go, and the rule for which ones. It has either a URL or recipients. */
@Entity('destinations')
export class Destination {
  @PrimaryGeneratedColumn('uuid') id!: string;
  @Column('text') name!: string;
  @Column('text') kind!: DestinationKind;
  /** Of a chat's address only the origin: the whole is its secret. */
  @Column('text', { nullable: true }) url!: string | null;
  @Column('text', { array: true }) recipients!: string[];
  @Column('text', { nullable: true }) sealedSecret!: string | null;
  /** This asset and all below it; null is the whole plant. */
  @Column('uuid', { nullable: true }) assetId!: string | null;
  @Column('text') minLevel!: Level;
  @Column('text', { array: true }) events!: EventType[];
  @Column('boolean') includeHistory!: boolean;
  @Column('boolean') groupEvents!: boolean;
  @Column('jsonb', { nullable: true }) rateLimit!: RateLimit | null;
  /** The receiver takes nothing before this. */
  @TimeColumn({ nullable: true }) pausedUntil!: Date | null;
  /** A time of day, as HH:mm. */
  @Column('text', { nullable: true }) dailyReportAt!: string | null;
  /** When the daily report was last sent, or its time was set. */
  @TimeColumn({ nullable: true }) reportedAt!: Date | null;
  @Column('boolean') enabled!: boolean;
  @CreatedColumn() createdAt!: Date;
}
