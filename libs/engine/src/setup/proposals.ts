import type { TimeRange } from '@prodrome/sdk';
import type { ContextKind } from '../prepare/tag-names.ts';

export const CONTEXT_KINDS = ['load', 'speed', 'setpoint', 'ambient'] as const satisfies ContextKind[];
export const LEAVE_OUT_CAUSES = ['sparse', 'ended', 'constant', 'counter', 'copy'] as const;

export interface Reasoned {
  /** Why this is proposed, or why nothing is, in an engineer's words. */
  readonly reason: string;
}

export interface RunningRule {
  readonly condition: string;
  readonly tag: string;
  readonly threshold: number;
  readonly settleMs: number;
  readonly stoppedShare: number;
}

export interface RunningProposal extends Reasoned {
  readonly rule: RunningRule | null;
}

export interface ProposedContext extends Reasoned {
  readonly tag: string;
  readonly kind: ContextKind;
  /** Told by its behaviour, since its name does not say. */
  readonly isGuess: boolean;
  /** The tag that follows it most closely (`y`) against it (`x`), with the effect of the earlier context tags taken out. */
  readonly follower: { readonly tag: string; readonly x: number[]; readonly y: number[] };
}

export interface ContextProposal extends Reasoned {
  readonly tags: readonly ProposedContext[];
}

export interface UselessTag extends Reasoned {
  readonly tag: string;
  readonly cause: (typeof LEAVE_OUT_CAUSES)[number];
}

export interface LeaveOutProposal extends Reasoned {
  readonly tags: readonly UselessTag[];
}

export interface BarredRange extends TimeRange, Reasoned {}

export interface SkippedRange extends BarredRange {
  /** The tag that was unusual. Null for barred time. */
  readonly tag: string | null;
}

export interface HealthyProposal extends Reasoned {
  /** In order and apart, with both ends included. */
  readonly ranges: readonly TimeRange[];
  /** What was passed over, up to the end of the history. */
  readonly skipped: readonly SkippedRange[];
  /** The history after the healthy time, on which a version can be tried. */
  readonly keptBack: TimeRange | null;
  /** The few tags on which a person can best judge it. */
  readonly keyTags: readonly string[];
}

/** Safe to write as JSON. */
export interface SetupProposals {
  readonly running: RunningProposal;
  readonly context: ContextProposal;
  readonly leaveOut: LeaveOutProposal;
  readonly healthy: HealthyProposal;
}
