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
