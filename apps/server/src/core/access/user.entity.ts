import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { CreatedColumn } from '../../platform/database/columns.ts';
import type { Role } from './actor.ts';

/** A role on an asset and all below it, or with no asset on the whole plant. */
export interface Grant {
  role: Role;
  assetId: string | null;
}

@Entity('users')
export class User {
  @PrimaryGeneratedColumn('uuid') id!: string;
  @Column('text') username!: string;
  @Column('text', { default: '' }) displayName!: string;
  /** Null for one who signs in elsewhere, or only uses tokens. */
  @Column('text', { nullable: true }) passwordHash!: string | null;
  @Column('jsonb') grants!: Grant[];
  @Column('boolean', { default: false }) disabled!: boolean;
  @CreatedColumn() createdAt!: Date;
}
