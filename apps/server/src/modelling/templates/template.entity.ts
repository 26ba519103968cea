import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { CreatedColumn } from '../../platform/database/columns.ts';
import type { Recipe } from '../models/recipe.ts';

/** A measurement that each machine of a kind has, whatever its tag is called there. */
export interface Signal {
  key: string;
  description: string;
  unit: string;
  /** A model is made without it where no tag matches. */
  optional: boolean;
}

/** A recipe with signals' keys in place of tags. With no interval, each model takes its own tags' pace. */
export interface TemplateModel extends Omit<Recipe, 'intervalMs'> {
  name: string;
  intervalMs: number | null;
  /** Running conditions, of which a machine takes the first that its signals allow. */
  runningWhen?: string[];
}

@Entity('templates')
export class Template {
  @PrimaryGeneratedColumn('uuid') id!: string;
  /** Those who see this asset, or any below it, see the template. Null shares it with all. */
  @Column('uuid', { nullable: true }) assetId!: string | null;
  @Column('text') name!: string;
  @Column('text') description!: string;
  @Column('text', { nullable: true }) equipmentType!: string | null;
  @Column('jsonb') signals!: Signal[];
  @Column('jsonb') models!: TemplateModel[];
  @Column('text') createdBy!: string;
  @CreatedColumn() createdAt!: Date;
}

/** A stored template, or one that ships with Prodrome. */
export type AnyTemplate = Omit<Template, 'createdAt' | 'createdBy'> & {
  builtIn: boolean;
  generalPractice?: boolean;
  createdBy?: string;
};
