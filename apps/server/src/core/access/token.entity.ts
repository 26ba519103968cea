import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { CreatedColumn, TimeColumn } from '../../platform/database/columns.ts';
import type { Grant } from './user.entity.ts';

/** A browser's session, or a token for another system. Only the hash of its secret is kept. */
@Entity('tokens')
export class Token {
  @PrimaryGeneratedColumn('uuid') id!: string;
  @Column('uuid') userId!: string;
  @Column('text') kind!: 'session' | 'api';
  @Column('text') name!: string;
  @Column('text') secretHash!: string;
  /** Narrows its user's grants. Null leaves them as they are. */
  @Column('jsonb', { nullable: true }) scope!: Grant[] | null;
  @TimeColumn({ nullable: true }) lastUsedAt!: Date | null;
  @TimeColumn() expiresAt!: Date;
  @TimeColumn({ nullable: true }) revokedAt!: Date | null;
  @CreatedColumn() createdAt!: Date;
}
