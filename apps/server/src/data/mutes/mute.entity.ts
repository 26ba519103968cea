import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { CreatedColumn, TimeColumn } from '../../platform/database/columns.ts';

/** Sample time in which models read a tag as missing. It is kept after its end, so that late samples are read alike. */
@Entity('mutes')
export class Mute {
  @PrimaryGeneratedColumn('uuid') id!: string;
  @Column('integer') tagId!: number;
  @TimeColumn() from!: Date;
  /** The first time that is read again. Null until the repair. */
  @TimeColumn({ nullable: true }) until!: Date | null;
  @Column('text') reason!: string;
  /** Null unless a person ended it. */
  @Column('text', { nullable: true }) endedBy!: string | null;
  @TimeColumn({ nullable: true }) remindAt!: Date | null;
  @Column('text') createdBy!: string;
  @CreatedColumn() createdAt!: Date;
}
