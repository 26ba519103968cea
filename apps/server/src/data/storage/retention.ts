import type { EntityManager } from 'typeorm';
import type { Settings } from '../../platform/settings/settings.ts';
import { cutoffOf } from '../timeseries/retention.repository.ts';
import type { ChangedRange } from '../timeseries/samples.repository.ts';
import { type StorageSettings, readStorageSettings } from './storage-settings.repository.ts';

export type Retention = Pick<StorageSettings, 'keepSamplesDays' | 'keepScoresDays'>;
type Environment = Pick<Settings, keyof Retention>;

/**
 * The retention in force: what the environment fixes, or else what an administrator chose. It is read at each use,
 * so that a change reaches every process at once.
 */
export async function retentionOf(manager: EntityManager, environment: Environment): Promise<Retention> {
  const chosen = await readStorageSettings(manager);
  return {
    keepSamplesDays: environment.keepSamplesDays ?? chosen.keepSamplesDays,
    keepScoresDays: environment.keepScoresDays ?? chosen.keepScoresDays,
  };
}

/** The parts of the ranges in which both samples and scores are kept. */
export async function withinRetention(
  manager: EntityManager,
  environment: Environment,
  ranges: readonly ChangedRange[],
): Promise<readonly ChangedRange[]> {
  // No retention is shorter than a day, so live samples cost no query.
  const alwaysKeptFrom = +cutoffOf(1);
  if (ranges.every(({ from }) => from >= alwaysKeptFrom)) return ranges;
  const { keepSamplesDays, keepScoresDays } = await retentionOf(manager, environment);
  const keepDays = Math.min(keepSamplesDays ?? Infinity, keepScoresDays ?? Infinity);
  if (keepDays === Infinity) return ranges;
  const cutoff = +cutoffOf(keepDays);
  return ranges
    .filter(({ to }) => to >= cutoff)
    .map((range) => ({ ...range, from: Math.max(range.from, cutoff) }));
}
