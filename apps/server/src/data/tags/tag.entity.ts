import type { Interpolation } from '@prodrome/engine';
import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { CreatedColumn, TimeColumn } from '../../platform/database/columns.ts';

@Entity('tags')
export class Tag {
  @PrimaryGeneratedColumn('identity', { type: 'integer' }) id!: number;
  /** Unique. A former name still leads here, since feeds and versions use it. */
  @Column('text') name!: string;
  @Column('text') unit!: string;
  @Column('text') description!: string;
  @Column('uuid', { nullable: true }) assetId!: string | null;
  /** What it measures on its asset, in a template's words. */
  @Column('text', { default: '' }) signal!: string;
  /** Engineering limits, for each version whose model sets none of its own for this tag. */
  @Column('double precision', { nullable: true }) lowLimit!: number | null;
  @Column('double precision', { nullable: true }) highLimit!: number | null;
  @Column('double precision', { nullable: true }) staleAfterMs!: number | null;
  /** Set on a compressed tag, which may then be silent for `staleAfterMs`. */
  @Column('text', { nullable: true }) interpolation!: Interpolation | null;
  /** A compressed tag's historian has been read up to here, so its last sample holds at least this long. */
  @TimeColumn({ nullable: true }) silentUntil!: Date | null;
  @TimeColumn({ nullable: true }) firstSampleAt!: Date | null;
  @TimeColumn({ nullable: true }) lastSampleAt!: Date | null;
  /** When a sample last arrived, whatever its own time. */
  @TimeColumn({ nullable: true }) receivedAt!: Date | null;
  /** Set on a tag that an import made: its name in the files, or the one chosen for it. */
  @Column('text', { nullable: true }) importedAs!: string | null;
  @CreatedColumn() createdAt!: Date;
}
