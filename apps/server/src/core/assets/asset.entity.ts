import { Column, Entity, PrimaryColumn } from 'typeorm';
import { CreatedColumn } from '../../platform/database/columns.ts';

/** From the top of the tree down. */
export const ASSET_KINDS = ['site', 'unit', 'equipment'] as const;

/** How much a failure would cost, least first. */
export const CRITICALITIES = ['low', 'medium', 'high'] as const;
export type Criticality = (typeof CRITICALITIES)[number];

@Entity('assets')
export class Asset {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid', { nullable: true }) parentId!: string | null;
  /** The ids from the top of the tree down to this asset's own. */
  @Column('uuid', { array: true }) path!: string[];
  @Column('text') kind!: (typeof ASSET_KINDS)[number];
  @Column('text') name!: string;
  @Column('text') description!: string;
  @Column('text', { nullable: true }) equipmentType!: string | null;
  @Column('text', { default: 'medium' }) criticality!: Criticality;
  /** The site's, repeated on all below it. */
  @Column('text') timezone!: string;
  @Column('boolean', { default: false }) simulated!: boolean;
  @CreatedColumn() createdAt!: Date;
}
