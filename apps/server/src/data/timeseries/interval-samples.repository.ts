import type { EntityManager } from 'typeorm';
import { binaryArray } from './binary-array.ts';
import { IntervalSamples } from './interval-samples.ts';
import { fromMs, isoOf } from './sql.ts';

/** A tag's samples after `start`, and its last one in (after, start], which may still hold. */
export interface WantedSamples {
  readonly id: number;
  readonly after: number;
  readonly start: number;
}

interface PackedRow {
  held: Buffer | null;
  later: Buffer | null;
}

/** Bounds the memory of one answer, and the time for which unpacking it holds up the event loop. */
const SAMPLES_AT_ONCE = 250_000;
const LEAST_PER_TAG = 100;

const PAIR = `timestamptz_send(time) || float8send(coalesce(value, 'NaN'))`;
const OWN = 'FROM samples WHERE tag_id = id AND time > $4 AND time <= $5';

/** Samples travel packed as bytes, and are thinned here: either costs several times as much in the database. */
export async function samplesByInterval(
  manager: EntityManager,
  tags: readonly WantedSamples[],
  until: number,
  intervalMs: number,
): Promise<IntervalSamples[]> {
  const all = tags.map(() => new IntervalSamples(intervalMs));
  let pending = tags.map((tag, place) => ({ ...tag, samples: all[place] }));
  while (pending.length > 0) {
    const most = Math.max(LEAST_PER_TAG, Math.floor(SAMPLES_AT_ONCE / pending.length));
    const pages = await readPages(manager, pending, until, most);
    pending = pending.flatMap((tag, place) => {
      const { held, later } = pages[place];
      tag.samples.add(held);
      if (tag.samples.add(later) < most) return [];
      return { ...tag, after: tag.samples.lastTime, start: tag.samples.lastTime };
    });
  }
  return all;
}

function readPages(
  manager: EntityManager,
  tags: readonly WantedSamples[],
  until: number,
  most: number,
): Promise<PackedRow[]> {
  const column = (type: 'int4' | 'float8', field: keyof WantedSamples): Buffer =>
    binaryArray(
      type,
      tags.map((tag) => tag[field]),
    );
  // An aggregate keeps the order of a subquery that it reads directly.
  return manager.query(
    `SELECT (SELECT ${PAIR} ${OWN} AND time > ${fromMs('after')} AND time <= ${fromMs('start')} ORDER BY time DESC LIMIT 1) AS held,
            CASE WHEN ${fromMs('start')} < $5 THEN (SELECT string_agg(${PAIR}, ''::bytea)
              FROM (SELECT time, value ${OWN} AND time > ${fromMs('start')} ORDER BY time LIMIT $6) page) END AS later
     FROM unnest($1::int4[], $2::float8[], $3::float8[]) WITH ORDINALITY AS wanted(id, after, start, place) ORDER BY place`,
    [
      column('int4', 'id'),
      column('float8', 'after'),
      column('float8', 'start'),
      isoOf(tags.reduce((earliest, { after }) => Math.min(earliest, after), Infinity)),
      isoOf(until),
      most,
    ],
  );
}
