import type { Alarm, Contribution, IncidentKind, Interruption } from '@prodrome/engine';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import { CreatedColumn, TimeColumn } from '../../../platform/database/columns.ts';
import type { Scope } from './scope.ts';

export const KINDS = ['fault', 'outside-range', 'change'] as const satisfies IncidentKind[];
export const INTERRUPTIONS = [
  'stopped',
  'sensor-lost',
  'no-data',
  'outside-range',
] as const satisfies Interruption[];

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
  /** A `change` is kept like an incident, but calls nobody. */
  @Column('text') kind!: IncidentKind;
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
  @Column('text', { array: true }) tagsPastLimit!: string[];
  /** Why an alarm that holds cannot be judged, and since when. */
  @Column('text', { nullable: true }) interruption!: Interruption | null;
  @TimeColumn({ nullable: true }) interruptedAt!: Date | null;
  /** Its tag's latest deviation over its mean: 1 is steady, 2 a straight ramp, and 0 not in alarm. */
  @Column('double precision') growth!: number;
  /** The earliest time at which a tag in alarm reaches, or reached, its engineering limit. */
  @TimeColumn({ nullable: true }) limitAt!: Date | null;
  /** The last incident before it with the same leading tag and direction. */
  @Column('uuid', { nullable: true }) previousId!: string | null;
  /** Scored again with late or corrected data, its time shows no alarm. */
  @Column('boolean') retracted!: boolean;

  // The recorder's own notes.
  /** It holds, or has yet to be seen healthy for long enough, or its evidence is still growing. */
  @Column('boolean') followed!: boolean;
  @Column('boolean') escalationTold!: boolean;
  @Column('boolean') returnTold!: boolean;
  /** For each cause, when the last interruption that was told began. */
  @Column('jsonb') interruptionsTold!: Partial<Record<Interruption, number>>;
  /** Running time for which its tags were healthy since the last alarm, and how far that has been counted. */
  @Column('double precision') calmMs!: number;
  @TimeColumn({ nullable: true }) calmUntil!: Date | null;
  /** The tag that brought it back, which then gives it its title. */
  @Column('text', { nullable: true }) focusTag!: string | null;
  @TimeColumn({ nullable: true }) evidenceUntil!: Date | null;

  // The review.
  @Column('text') state!: State;
  /** Rises with each thing that a person does to it, so 0 means untouched. */
  @Column('integer') revision!: number;
  @Column('uuid', { nullable: true }) assigneeId!: string | null;
  @Column('text') workOrder!: string;
  @TimeColumn({ nullable: true }) shelvedUntil!: Date | null;
  @Column('jsonb', { nullable: true }) scope!: Scope | null;
  /** A person has decided since the scope was taken. The recorder takes it anew before it changes any alarm. */
  @Column('boolean') scopeIsDue!: boolean;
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
