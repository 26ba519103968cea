import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { CreatedColumn, TimeColumn } from '../../platform/database/columns.ts';
import {
  type ConnectorKind,
  type ConnectorOptions,
  type ConnectorStatus,
  DEFAULT_OPTIONS,
} from './connectors.schemas.ts';

/** A connector that an earlier release stored lacks the later options. */
const withDefaults = {
  from: (stored: Partial<ConnectorOptions>): ConnectorOptions => ({ ...DEFAULT_OPTIONS, ...stored }),
  to: (options: ConnectorOptions): ConnectorOptions => options,
};

@Entity('connectors')
export class Connector {
  @PrimaryGeneratedColumn('uuid') id!: string;
  @Column('text') name!: string;
  @Column('text') kind!: ConnectorKind;
  /** Where its new tags go. It may write only to tags here or below; null is the whole plant. */
  @Column('uuid', { nullable: true }) assetId!: string | null;
  @Column('boolean') enabled!: boolean;
  @Column('text') url!: string;
  @Column('text') username!: string;
  @Column('text', { nullable: true }) sealedPassword!: string | null;
  @Column('jsonb', { transformer: withDefaults }) options!: ConnectorOptions;
  @Column('integer', { default: 0 }) revision!: number;
  @CreatedColumn() createdAt!: Date;
  /** The worker that runs it, until the lease ends. Only that worker writes the status. */
  @Column('uuid', { nullable: true }) owner!: string | null;
  @TimeColumn({ nullable: true }) leaseUntil!: Date | null;
  @Column('jsonb', { nullable: true }) status!: ConnectorStatus | null;
}
