import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { CreatedColumn, TimeColumn } from '../database/columns.ts';

/** A browser's session, or a token for another system. Only the hash of its secret is kept. */
@Entity('tokens')
export class Token {
  @PrimaryGeneratedColumn('uuid') id!: string;
  @Column('uuid') userId!: string;
  @Column('text') kind!: 'session' | 'api';
  @Column('text') name!: string;
  @Column('text') secretHash!: string;
  @TimeColumn() expiresAt!: Date;
  @TimeColumn({ nullable: true }) revokedAt!: Date | null;
  @CreatedColumn() createdAt!: Date;
}
