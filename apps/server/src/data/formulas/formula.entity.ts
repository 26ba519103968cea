import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { RowSource } from '../timeseries/aligned-rows.ts';

/** What makes a tag a calculated one. */
@Entity('formulas')
export class Formula {
  @PrimaryColumn('integer') tagId!: number;
  @Column('text') expression!: string;
  @Column('text') definedBy!: string;
  @Column('integer', { array: true }) inputIds!: number[];
  /** The inputs with their staleness limits, and the grid on which it is worked out. */
  @Column('jsonb') source!: RowSource;
}
