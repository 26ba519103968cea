import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { CreatedColumn } from '../../platform/database/columns.ts';
import type { Recipe } from './recipe.ts';

/** What to watch on one asset. Changing it affects only the versions trained afterwards. */
@Entity('models')
export class Model implements Recipe {
  @PrimaryGeneratedColumn('uuid') id!: string;
  @Column('uuid') assetId!: string;
  @Column('text') name!: string;
  @Column('text') description!: string;
  @Column('text', { array: true }) tags!: string[];
  @Column('integer') intervalMs!: number;
  @Column('text') detector!: string;
  @Column('jsonb') params!: object;
  @Column('jsonb') settings!: object;
  /** Who made each edit of the recipe, oldest first. */
  @Column('text', { array: true }) editors!: string[];
  @CreatedColumn() createdAt!: Date;
}
