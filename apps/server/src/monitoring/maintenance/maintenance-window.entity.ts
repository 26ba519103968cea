import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { CreatedColumn, TimeColumn } from '../../platform/database/columns.ts';

/** Planned work on an asset and all below it. Both ends are included. */
@Entity('maintenance_windows')
export class MaintenanceWindow {
  @PrimaryGeneratedColumn('uuid') id!: string;
  @Column('uuid') assetId!: string;
  @TimeColumn() from!: Date;
  @TimeColumn() to!: Date;
  @Column('text') reason!: string;
  @Column('integer', { default: 0 }) revision!: number;
  @Column('text') createdBy!: string;
  @CreatedColumn() createdAt!: Date;
}
