import { ConflictException } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { SYSTEM } from '../../core/access/actor.ts';
import { type SampleItem, toColumns } from '../samples/sample-list.ts';
import type { SampleWriter } from '../samples/sample-writer.ts';
import { listReadings, readingsAt } from '../timeseries/marked-samples.repository.ts';
import type { Tag } from './tag.entity.ts';
import type { MergeInput, MergeResult } from './tags.schemas.ts';

interface Merge extends Pick<MergeInput, 'keep'> {
  readonly source: Tag;
  readonly target: Tag;
  readonly convert?: (value: number) => number;
}

const SAMPLES_AT_ONCE = 50_000;

/** Writes the source's samples to the target. Where both have a time and differ, `keep` must say which stays. */
export async function mergeSamples(
  manager: EntityManager,
  writer: SampleWriter,
  { source, target, keep, convert }: Merge,
): Promise<Omit<MergeResult, 'notices'>> {
  const counts = { added: 0, unchanged: 0, differing: 0 };
  await writer.write(manager, SYSTEM, null, async (add) => {
    const { id: tagId, lastSampleAt: to } = source;
    for (let from = source.firstSampleAt; from && to && from <= to;) {
      const readings = await listReadings(manager, { tagId, from, to }, SAMPLES_AT_ONCE);
      if (readings.length === 0) break;
      const held = await readingsAt(
        manager,
        target.id,
        readings.map(({ time }) => time.getTime()),
      );
      const moved: SampleItem[] = [];
      for (const { time, value: given, quality } of readings) {
        const value = given !== null && convert ? convert(given) : given;
        const other = held.get(time.getTime());
        const fate = !other
          ? 'added'
          : other.value === value && other.quality === quality
            ? 'unchanged'
            : 'differing';
        counts[fate]++;
        if (fate !== 'differing' || keep === 'source')
          moved.push({ tag: target.name, time: time.getTime(), value, quality });
      }
      if (moved.length > 0) await add(toColumns(moved));
      from = new Date(readings[readings.length - 1].time.getTime() + 1);
    }
    if (counts.differing > 0 && !keep)
      throw new ConflictException(
        `"${source.name}" and "${target.name}" differ at ${counts.differing.toLocaleString('en')} of the times that they share. Say which tag's values to keep.`,
      );
  });
  return counts;
}
