import type { MemoryProposal, ProposedRow, SensitivityReport } from '@prodrome/engine';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import { CreatedColumn, TimeColumn } from '../../platform/database/columns.ts';
import type { AnnotatedRange } from '../../modelling/versions/version.entity.ts';

/** `empty` found nothing to learn. `withdrawn` gave way to a newer proposal, or lost the verdict behind it. */
export const UPDATE_STATUSES = ['proposed', 'empty', 'accepted', 'rejected', 'withdrawn'] as const;

export interface UpdateSummary extends Omit<MemoryProposal, 'candidates'> {
  readonly adds: number;
  readonly drops: number;
}

/** A proposed change to one version's memory. The database lets it change only while it is `proposed`. */
@Entity('memory_updates')
export class MemoryUpdate {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') modelId!: string;
  @Column('uuid') assetId!: string;
  @Column('uuid') versionId!: string;
  /** The incident whose verdict of a new normal asked for it. */
  @Column('uuid', { nullable: true }) incidentId!: string | null;
  @Column('text') status!: (typeof UPDATE_STATUSES)[number];
  /** The time whose rows were looked at. */
  @Column('jsonb') examined!: AnnotatedRange;
  @Column('jsonb') summary!: UpdateSummary;
  @Column('jsonb', { select: false }) candidates!: readonly ProposedRow[];
  /** Without the candidates and with all of them, on the same rows. */
  @Column('jsonb') sensitivity!: { before: SensitivityReport | null; after: SensitivityReport | null };
  /** Positions in `candidates`. */
  @Column('integer', { array: true, default: [] }) acceptedRows!: number[];
  @Column('uuid', { nullable: true }) childId!: string | null;
  @Column('text', { nullable: true }) decidedBy!: string | null;
  @TimeColumn({ nullable: true }) decidedAt!: Date | null;
  @Column('text', { default: '' }) reason!: string;
  @Column('text') createdBy!: string;
  @CreatedColumn() createdAt!: Date;
}
