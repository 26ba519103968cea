import type { Alarm } from '@prodrome/engine';
import type { TimeRange } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';
import type { Watch } from './watch.entity.ts';

export type AlarmSource = Pick<Watch, 'versionId' | 'modelId' | 'assetId' | 'watermark'>;

/** Where a live version's alarms go. Each call runs in the transaction that stores the scores, after they are stored. */
export abstract class AlarmSink {
  /** Those of the models that must hear of every chunk, even one with no alarms. */
  abstract following(manager: EntityManager, modelIds: readonly string[]): Promise<Set<string>>;
  /** Each alarm is cumulative since its start, and may have been recorded before. */
  abstract record(manager: EntityManager, source: AlarmSource, alarms: readonly Alarm[]): Promise<void>;
  /** A range behind the watermark was scored again, and these are all the alarms that touch it. */
  abstract revise(
    manager: EntityManager,
    source: AlarmSource,
    range: TimeRange<Date>,
    alarms: readonly Alarm[],
  ): Promise<void>;
  /** The version has stopped being live, so nothing more will come of its open alarms. */
  abstract release(manager: EntityManager, source: AlarmSource): Promise<void>;
}
