import type { TagAlarm } from '@prodrome/engine';
import type { TimeRange } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';
import { type JudgedRows, countJudgedRows } from '../../../data/timeseries/judged-rows.repository.ts';
import type { AlarmSource, Rescored } from '../../scoring/alarm-sink.ts';
import type { VersionFacts } from '../records/version-facts.ts';

/** One turn of the recorder. */
export interface Recording {
  readonly manager: EntityManager;
  readonly source: AlarmSource;
  readonly facts: VersionFacts;
  readonly rescored?: Rescored;
}

/** Whether the live version could raise this alarm. If not, its silence says nothing of the tag. */
export function couldRaise({ facts }: Recording, { tag, kind, direction }: TagAlarm): boolean {
  const found = facts.tags.find((each) => each.tag === tag);
  if (kind === 'limit') return facts.onEngineeringLimits && typeof found?.limits[direction] === 'number';
  return found?.role === (kind === 'outside-range' ? 'context' : 'watched');
}

/** Up to `most` of the first rows in which the machine ran and all these tags, which the version reads, were judged. */
export function judgedRows(
  { manager, source, facts }: Recording,
  tags: readonly string[],
  range: TimeRange,
  most: number,
): Promise<JudgedRows> {
  const columns = tags.map((name) => facts.tags.findIndex(({ tag }) => tag === name));
  return countJudgedRows(manager, source.versionId, columns, range, most);
}
