import { FASTER, suggestIntervalMs } from '@prodrome/engine';
import type { EntityManager } from 'typeorm';
import type { RowSource } from '../../data/timeseries/aligned-rows.ts';
import { recentSampleTimes } from '../../data/timeseries/samples.repository.ts';

// History is mostly kept as means, which are smoother than any one sample of a faster live feed. So a version that
// was trained on one sample an interval averages faster ones. Training itself takes each interval's last.

/** A compressed tag is left alone, since its samples do not stand for equal times. */
export const withAveraged = (source: RowSource, names: readonly string[]): RowSource => ({
  ...source,
  tags: source.tags.map(({ isAveraged: _, ...tag }) => ({
    ...tag,
    ...(names.includes(tag.name) && !tag.interpolation && { isAveraged: true }),
  })),
});

export const forTraining = (source: RowSource): RowSource => withAveraged(source, []);

/** The names of the tags that had several samples an interval as the training time ended. */
export async function thinnedTags(
  manager: EntityManager,
  { tags, intervalMs }: RowSource,
  end: Date,
): Promise<string[]> {
  const recent = await recentSampleTimes(
    manager,
    tags.map(({ id }) => id),
    end,
  );
  const isThinned = (column: number): boolean =>
    recent[column].times.length > 1 && FASTER * suggestIntervalMs([recent[column]]) <= intervalMs;
  return tags.filter((_, column) => isThinned(column)).map(({ name }) => name);
}
