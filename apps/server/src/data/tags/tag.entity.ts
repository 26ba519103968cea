import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { CreatedColumn, TimeColumn } from '../../platform/database/columns.ts';

@Entity('tags')
export class Tag {
  @PrimaryGeneratedColumn('identity', { type: 'integer' }) id!: number;
  /** Unique, and fixed: versions name their tags. */
  @Column('text') name!: string;
  @Column('text') unit!: string;
  @Column('text') description!: string;
  @Column('uuid', { nullable: true }) assetId!: string | null;
  @Column('double precision', { nullable: true }) staleAfterMs!: number | null;
  @TimeColumn({ nullable: true }) firstSampleAt!: Date | null;
  @TimeColumn({ nullable: true }) lastSampleAt!: Date | null;
  /** When a sample last arrived, whatever its own time. */
  @TimeColumn({ nullable: true }) receivedAt!: Date | null;
  @CreatedColumn() createdAt!: Date;
}
