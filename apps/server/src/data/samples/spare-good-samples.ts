import type { EntityManager } from 'typeorm';
import { whereGood } from '../timeseries/sample-lookup.repository.ts';
import type { SampleItem } from './sample-list.ts';

const isBad = ({ value, quality }: SampleItem): boolean => Boolean(quality) || !Number.isFinite(value);
const placeOf = ({ tag, time }: SampleItem): string => `${time} ${tag}`;

/**
 * A live source that fails often says so under the time of its last good value. Such a failure is moved a
 * millisecond on, which keeps both, and gives the same result however late or often it is sent.
 */
export async function spareGoodSamples(
  manager: EntityManager,
  samples: readonly SampleItem[],
): Promise<readonly SampleItem[]> {
  const failures = samples.filter(isBad);
  if (failures.length === 0) return samples;
  const good = new Set(samples.filter((sample) => !isBad(sample)).map(placeOf));
  for (const position of await whereGood(manager, failures)) good.add(placeOf(failures[position]));
  const next = failures
    .filter((failure) => good.has(placeOf(failure)))
    .map((each) => ({ ...each, time: each.time + 1 }));
  if (next.length > 0)
    for (const position of await whereGood(manager, next)) good.add(placeOf(next[position]));
  return samples.flatMap((sample) => {
    if (!isBad(sample) || !good.has(placeOf(sample))) return [sample];
    const moved = { ...sample, time: sample.time + 1 };
    // The source was good again by then.
    return good.has(placeOf(moved)) ? [] : [moved];
  });
}
