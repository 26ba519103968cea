import type { Contribution, Alarm } from '@prodrome/engine';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import { CreatedColumn, TimeColumn } from '../../../platform/database/columns.ts';

export const STATES = ['new', 'acknowledged', 'investigating', 'closed'] as const;
export type State = (typeof STATES)[number];

export const VERDICTS = [
  'confirmed-fault',
  'new-normal',
  'sensor-fault',
  'false-alarm',
  'no-action',
] as const;
export type Verdict = (typeof VERDICTS)[number];

/** A contribution with all that is needed to read it, as it stood when it was recorded. */
export interface NamedContribution extends Contribution {
  readonly label: string;
  readonly unit: string;
  /** The tag's name without the part that names its machine. */
  readonly signal: string;
}

@Entity('incidents')
export class Incident {
  @PrimaryColumn('uuid') id!: string;
  @Column({ type: 'integer', insert: false, update: false }) number!: number;
  @Column('uuid') modelId!: string;
  /** The version that raised it. A later one may carry it on. */
  @Column('uuid') versionId!: string;
  @Column('uuid') assetId!: string;
  /** Shared by the incidents of models that alarmed together on one machine. */
  @Column('uuid') groupId!: string;
  @CreatedColumn() createdAt!: Date;

  // What scoring found.
  @Column('text') title!: string;
  @Column('text') summary!: string;
  @TimeColumn() startedAt!: Date;
  /** Null while the alarm holds. */
  @TimeColumn({ nullable: true }) endedAt!: Date | null;
  @TimeColumn() lastAlarmAt!: Date;
  @Column('integer') episodeCount!: number;
  @Column('text') level!: Alarm['level'];
  @Column('text') looksLike!: Alarm['looksLike'];
  @Column('double precision') peakScore!: number;
  @Column('double precision') limit!: number;
  @Column('jsonb') contributions!: NamedContribution[];
  @Column('text', { array: true }) tagsOut!: string[];
  /** Scored again with late or corrected data, its time shows no alarm. */
  @Column('boolean') retracted!: boolean;

  // The recorder's own notes.
  /** Scoring has yet to pass its end by enough to call it over. */
  @Column('boolean') followed!: boolean;
  @Column('boolean') escalationTold!: boolean;
  @Column('boolean') returnTold!: boolean;
  @TimeColumn({ nullable: true }) evidenceUntil!: Date | null;

  // The review.
  @Column('text') state!: State;
  /** Rises with each thing that a person does to it, so 0 means untouched. */
  @Column('integer') revision!: number;
  @Column('uuid', { nullable: true }) assigneeId!: string | null;
  @Column('text') workOrder!: string;
  @TimeColumn({ nullable: true }) shelvedUntil!: Date | null;
  /** How bad it was when it was shelved or closed. */
  @Column('double precision', { nullable: true }) setAsideAtSeverity!: number | null;
  /** It got worse on the shelf or after closing, and nobody has acted since. */
  @Column('boolean') worsened!: boolean;
  @TimeColumn({ nullable: true }) acknowledgedAt!: Date | null;
  @TimeColumn({ nullable: true }) closedAt!: Date | null;
  @Column('text', { nullable: true }) closedBy!: string | null;
  @Column('text', { nullable: true }) verdict!: Verdict | null;
  @Column('text') failureMode!: string;
  @Column('text') actionTaken!: string;
  @Column('text', { array: true }) faultyTags!: string[];
  /** The reviewer's own start and end for the verdict. Where null, it follows the alarm. */
  @TimeColumn({ nullable: true }) verdictFrom!: Date | null;
  @TimeColumn({ nullable: true }) verdictTo!: Date | null;
  /** What the verdict did, in words. */
  @Column('text') effect!: string;
  @Column('uuid', { nullable: true }) effectJobId!: string | null;
}
