import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { CreatedColumn } from '../../../platform/database/columns.ts';

@Entity('incident_pictures')
export class Picture {
  @PrimaryGeneratedColumn('uuid') id!: string;
  @Column('uuid') incidentId!: string;
  @Column('text') name!: string;
  /** Found from the bytes, never taken from the sender. */
  @Column('text') mediaType!: string;
  @Column('bytea') bytes!: Buffer;
  @Column('text') createdBy!: string;
  @CreatedColumn() createdAt!: Date;
}
