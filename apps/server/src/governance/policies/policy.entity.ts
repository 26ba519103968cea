import { Column, Entity, PrimaryColumn } from 'typeorm';
import { TimeColumn } from '../../platform/database/columns.ts';
import type { MemoryPolicy, RetrainingPolicy } from './policies.schemas.ts';

/** How a model keeps up with its machine. A model with no row here does neither. */
@Entity('model_policies')
export class Policy {
  @PrimaryColumn('uuid') modelId!: string;
  @Column('jsonb') memory!: MemoryPolicy;
  @Column('jsonb') retraining!: RetrainingPolicy;
  /** Who has set each since it was last off. They have a hand in the versions that it leads to. */
  @Column('text', { array: true }) memorySetters!: string[];
  @Column('text', { array: true }) retrainingSetters!: string[];
  /** The live version's watermark at the last look for new rows. */
  @TimeColumn({ nullable: true }) memoryCheckedTo!: Date | null;
  @Column('jsonb') memoryNotices!: string[];
  @TimeColumn({ nullable: true }) retrainingDueAt!: Date | null;
  @Column('text', { nullable: true }) retrainingNotice!: string | null;
}
