import type { TagAlarm } from '@prodrome/engine';
import type { TimeRange } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';
import type { Watch } from './watch.entity.ts';

export type AlarmSource = Pick<Watch, 'versionId' | 'modelId' | 'assetId' | 'watermark' | 'latest'>;

/** A time range behind the watermark that was scored again. */
export interface Rescored extends TimeRange {
  /** What was found after it: `none`, as it reaches the watermark; still `right`; or `stale`, and next in turn. */
  readonly rest: 'none' | 'right' | 'stale';
}

/** Where a live version's alarms go. Each call runs in the transaction that stores the scores, after they are stored. */
export abstract class AlarmSink {
  /**
   * Takes all the alarms that touch the newest rows, or the rescored ones. Each is cumulative since its start, and
   * may have been recorded before. Returns the time of the row at which to call again even if no alarm has news.
   */
  abstract record(
    manager: EntityManager,
    source: AlarmSource,
    alarms: readonly TagAlarm[],
    rescored?: Rescored,
  ): Promise<Date | null>;
  /** The version has stopped being live. A successor takes its open alarms over; with none, they end. */
  abstract release(manager: EntityManager, source: AlarmSource, hasSuccessor: boolean): Promise<void>;
}
