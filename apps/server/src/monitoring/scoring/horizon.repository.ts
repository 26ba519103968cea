import { builtInDetectors } from '@prodrome/detectors';
import type { EntityManager } from 'typeorm';
import { toMs } from '../../data/timeseries/sql.ts';
import { lastSamplesOf } from '../../data/timeseries/sample-arrival.repository.ts';
import { VERSION_SUMMARIES } from '../../modelling/versions/versions.repository.ts';

/** Until then its tags need no look. In a fleet that keeps up, that holds for most of each interval. */
const NEXT_ROW_HAS_COME = `(floor(${toMs('w.watermark')} / w.interval_ms) + 1) * w.interval_ms <= ${toMs('now()')}`;

/**
 * How far each watch may score. While samples are arriving, it waits for the slowest tag, though by no more than
 * a minute or an interval, so that one dead tag cannot stop the rest. After a pause of $1 ms, it takes all there is.
 * Samples from the future do not count: one from a wrong clock must not carry the horizon away.
 */
const horizons = (earliest: Date | null): string => `
  SELECT w.deployment_id, w.version_id, w.watermark, w.interval_ms, t.is_ahead, CASE
           WHEN t.received < now() - $1::int4 * interval '1 ms' THEN t.newest
           ELSE greatest(t.oldest, t.newest - greatest(w.interval_ms, 60000) * interval '1 ms') END AS horizon
  FROM watches w, LATERAL ${lastSamplesOf('w.tag_ids', 'w.watermark', earliest)} t
  WHERE ${NEXT_ROW_HAS_COME} AND (t.newest > w.watermark OR t.is_ahead) AND (w.retry_at IS NULL OR w.retry_at <= now())`;

const LAST_ROW = `floor(${toMs('horizon')} / interval_ms) * interval_ms`;

const GROUPS = 16;
const GROUP = `get_byte(uuid_send(deployment_id), 15) % ${GROUPS}`;
const isChosen = (group: string, deploymentId: string): string =>
  `(${group}::int4 IS NULL OR ${GROUP} = ${group}) AND (${deploymentId}::uuid IS NULL OR deployment_id = ${deploymentId})`;
const MAX_GROUPED_ROWS = 20;
const BUILT_IN = builtInDetectors.map(({ manifest }) => manifest.id);

export interface DueWatch {
  readonly deploymentId: string;
  /** The time of the last row that it may score now. */
  readonly horizon: number;
  /** Null for one that could hold up the others of a group: it is far behind, or runs a plugin. */
  readonly group: number | null;
}

interface HorizonRow extends DueWatch {
  readonly watermark: Date;
  /** One of its tags has samples from the future. */
  readonly isAhead: boolean;
}

/** The watches that have a row to score, the furthest behind last, so that catching up does not delay live ones. */
export async function dueWatches(
  manager: EntityManager,
  settleMs: number,
  only: { group?: number; deploymentId?: string } = {},
): Promise<DueWatch[]> {
  const read = (earliest: Date | null): Promise<HorizonRow[]> =>
    manager.query(
      `WITH h AS MATERIALIZED (${horizons(earliest)} AND ${isChosen('$3', '$4')})
       SELECT deployment_id AS "deploymentId", ${LAST_ROW} AS horizon, watermark, is_ahead AS "isAhead",
              CASE WHEN ${LAST_ROW} - ${toMs('watermark')} <= ${MAX_GROUPED_ROWS} * interval_ms::float8
                    AND (SELECT detector FROM ${VERSION_SUMMARIES} v WHERE id = version_id) = ANY($2) THEN ${GROUP} END AS "group"
       FROM h WHERE ${LAST_ROW} > ${toMs('watermark')} OR is_ahead ORDER BY watermark DESC`,
      [settleMs, BUILT_IN, only.group, only.deploymentId],
    );
  // Only a tag with samples from the future has its samples read, and that takes a second look.
  const rows = await read(null);
  const earliest = rows.findLast(({ isAhead }) => isAhead)?.watermark;
  return (earliest ? await read(earliest) : rows).filter(({ horizon, watermark }) => horizon > +watermark);
}
