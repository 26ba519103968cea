import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { CreatedColumn } from '../../platform/database/columns.ts';
import type { EventType, Level } from './message.ts';

/** Where notifications go, and the rule for which ones. It has either a webhook's URL or recipients. */
@Entity('destinations')
export class Destination {
  @PrimaryGeneratedColumn('uuid') id!: string;
  @Column('text') name!: string;
  @Column('text', { nullable: true }) url!: string | null;
  @Column('text', { array: true }) recipients!: string[];
  @Column('text', { nullable: true }) sealedSecret!: string | null;
  /** This asset and all below it; null is the whole plant. */
  @Column('uuid', { nullable: true }) assetId!: string | null;
  @Column('text') minLevel!: Level;
  @Column('text', { array: true }) events!: EventType[];
  @Column('boolean') includeHistory!: boolean;
  @Column('boolean') enabled!: boolean;
  @CreatedColumn() createdAt!: Date;
}
