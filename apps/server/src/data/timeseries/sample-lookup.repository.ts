import { DAY_MS, type TimeRange } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';
import { tagIdOf } from '../tags/tag-names.repository.ts';
import type { Tag } from '../tags/tag.entity.ts';
import { fromMs, isoOf } from './sql.ts';

/** A clock that was never set gives 1970, 1900, 1601 or the year 1. */
const EARLIEST = new Date(Date.UTC(1971, 0));

/** From a tag's first sample to its last, less those whose clock was plainly wrong, unless that is all of them. */
export async function plausibleRange(
  manager: EntityManager,
  { id, firstSampleAt: from, lastSampleAt: to }: Tag,
): Promise<TimeRange<Date> | null> {
  if (!from || !to) return null;
  const latest = new Date(Date.now() + DAY_MS);
  if (from >= EARLIEST && to <= latest) return { from, to };
  const [within]: TimeRange<Date | null>[] = await manager.query(
    'SELECT min(time) AS "from", max(time) AS "to" FROM samples WHERE tag_id = $1 AND time BETWEEN $2 AND $3',
    [id, EARLIEST, latest],
  );
  return { from: within.from ?? from, to: within.to ?? to };
}

/** The positions of those places at which a good sample is stored. */
export async function whereGood(
  manager: EntityManager,
  places: readonly { tag: string; time: number }[],
): Promise<number[]> {
  const times = places.map(({ time }) => time).sort((a, b) => a - b);
  const found: { position: number }[] = await manager.query(
    `SELECT position::int4 - 1 AS position FROM unnest($1::text[], $2::float8[]) WITH ORDINALITY AS place(name, ms, position)
     JOIN samples s ON s.tag_id = ${tagIdOf('place.name')} AND s.time = ${fromMs('ms')}
     WHERE s.value IS NOT NULL AND s.time BETWEEN $3 AND $4`,
    [
      places.map(({ tag }) => tag),
      places.map(({ time }) => time),
      isoOf(times[0]),
      isoOf(times[times.length - 1]),
    ],
  );
  return found.map(({ position }) => position);
}
