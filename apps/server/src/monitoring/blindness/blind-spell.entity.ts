import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { CreatedColumn, TimeColumn } from '../../platform/database/columns.ts';

/** Where the trouble lies: in the data, or in scoring it. A model may have one open spell of each kind. */
export const SPELL_KINDS = ['feed', 'scoring'] as const;
export type SpellKind = (typeof SPELL_KINDS)[number];

export const REASONS = [
  'no-samples',
  'clock-ahead',
  'clock-behind',
  'samples-late',
  'bad-values',
  'tags-out',
  'running-in-doubt',
  'settling',
  'unfamiliar',
  'running-tag-dead',
  'sensor-dead',
  'scoring-failed',
  'scoring-behind',
] as const;
export type Reason = (typeof REASONS)[number];

/** Whether the model still judges the machine, by its other tags. */
export const isPartial = (reason: Reason): boolean =>
  reason === 'sensor-dead' || reason === 'running-tag-dead';

/** A time in which a live model could not watch its machine, or a part of it. */
@Entity('blind_spells')
export class BlindSpell {
  @PrimaryGeneratedColumn('uuid') id!: string;
  @Column('uuid') modelId!: string;
  @Column('uuid') assetId!: string;
  @Column('text') kind!: SpellKind;
  @Column('text') reason!: Reason;
  /** The tags at fault, where the reason has any. */
  @Column('text', { array: true, name: 'tag_names' }) tags!: string[];
  @Column('text', { nullable: true }) error!: string | null;
  @TimeColumn() since!: Date;
  @TimeColumn({ nullable: true }) endedAt!: Date | null;
  @Column('text', { nullable: true }) acknowledgedBy!: string | null;
  @CreatedColumn() createdAt!: Date;
}
