import { decodeData } from '@prodrome/engine';
import type { EntityManager } from 'typeorm';
import { rangesWithout, storeRange, touching } from './ranges.ts';
import { type AnnotatedRange, Version } from './version.entity.ts';
import type { Doubt } from './versions.schemas.ts';

/** Finds the versions that learned from time which has since been barred, newest first. */
export async function traceDoubts(
  manager: EntityManager,
  where: { modelId: string } | { id: string },
  barred: readonly AnnotatedRange[],
): Promise<Doubt[]> {
  if (barred.length === 0) return [];
  const versions = await manager.find(Version, {
    where,
    select: { id: true, number: true, state: true, ranges: true, exclusions: true, learned: true },
    order: { number: 'DESC' },
  });
  const doubts: Doubt[] = [];
  for (const { id, number, state, ranges, exclusions, learned } of versions) {
    const trained = rangesWithout(ranges, exclusions).map(storeRange);
    // An imported version has no ranges, so only its memory can tell.
    const suspects = ranges.length > 0 ? touching(barred, [...trained, ...learned]) : barred;
    const times = suspects.length > 0 ? await memoryTimesOf(manager, id) : [];
    for (const range of suspects) {
      const [from, to] = [new Date(range.from), new Date(range.to)];
      const trainedOn = touching([range], trained).length > 0;
      const memoryRows = times.filter((time) => time >= +from && time <= +to).length;
      if (trainedOn || memoryRows > 0)
        doubts.push({
          versionId: id,
          number,
          state,
          from,
          to,
          reason: range.reason ?? '',
          trainedOn,
          memoryRows,
        });
    }
  }
  return doubts;
}

async function memoryTimesOf(manager: EntityManager, id: string): Promise<number[]> {
  const { memoryTimes } = await manager.findOneOrFail(Version, {
    where: { id },
    select: { id: true, memoryTimes: true },
  });
  return memoryTimes ? [...(decodeData(memoryTimes) as Float64Array)] : [];
}
