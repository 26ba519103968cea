import type { TimeRange } from '@prodrome/sdk';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Trace } from '../comparisons/comparisons.schemas.ts';

/** An incident that would have opened. */
export interface Call extends TimeRange {
  readonly kind: 'fault' | 'outside-range';
  readonly tag: string;
  readonly direction: 'high' | 'low';
  readonly alarmMs: number;
}

export interface RehearsalFindings {
  readonly calls: readonly Call[];
  /** Stretches of time, each with how much of it was watched. Short breaks do not part them. */
  readonly watched: readonly (TimeRange & { readonly ms: number })[];
  /** All but the time that the machine is known to have stood. */
  readonly runningMs: number;
}

/**
 * A version's backtest on the history that it did not learn from. It holds nothing of the failure log, so a change
 * to the log needs no scoring.
 */
@Entity('rehearsals')
export class Rehearsal {
  @PrimaryColumn('uuid') versionId!: string;
  @Column('jsonb') ranges!: TimeRange[];
  /** Null if there is an error. */
  @Column('jsonb', { nullable: true }) findings!: RehearsalFindings | null;
  @Column('jsonb', { nullable: true, select: false }) trace!: Trace | null;
  @Column('text', { nullable: true }) error!: string | null;
}
