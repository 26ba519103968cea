import type { Move, TagAlarm } from '@prodrome/engine';

/** One of an incident's moves, and how far from expected it had gone, in its tag's unit. */
export interface CoveredMove extends Move, Pick<TagAlarm, 'kind'> {
  readonly size: number;
  readonly peak: number;
}

/** The problem that a person had before them when they closed or shelved an incident. Their decision covers no more. */
export interface Scope {
  /** The last time in the data that the incident knew of. */
  readonly at: number;
  /** The version that last had it in alarm. */
  readonly versionId: string;
  readonly wasInAlarm: boolean;
  readonly moves: readonly CoveredMove[];
}
