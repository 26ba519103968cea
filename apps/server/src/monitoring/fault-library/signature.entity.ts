import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { CreatedColumn } from '../../platform/database/columns.ts';

export interface Symptom {
  signal: string;
  /** Other words by which its tags go. */
  aliases: string[];
  direction: 'high' | 'low' | 'steady';
  /** The fault is not suggested unless one of its key symptoms is seen. */
  key: boolean;
}

/** How a known fault shows in the tags. */
@Entity('fault_signatures')
export class Signature {
  @PrimaryGeneratedColumn('uuid') id!: string;
  /** The part of the plant for which it holds, or null for all. */
  @Column('uuid', { nullable: true }) assetId!: string | null;
  @Column('text') name!: string;
  /** Words of the equipment types for which it holds, or empty for all. */
  @Column('text') equipmentType!: string;
  @Column('text') description!: string;
  @Column('text') advice!: string;
  @Column('jsonb') symptoms!: Symptom[];
  /** It ships with Prodrome as what is commonly seen, and rests on no study. */
  @Column('boolean', { default: false }) generalPractice!: boolean;
  @Column('integer', { default: 0 }) revision!: number;
  @Column('text') createdBy!: string;
  @CreatedColumn() createdAt!: Date;
}
