import type { EntityManager } from 'typeorm';
import { ASSET_UNITS } from '../../../core/assets/asset-tree.repository.ts';

/** An incident joins an event if it begins within this long of another of the event's incidents. */
const TOGETHER_MS = 15 * 60_000;
/** How far either way an event is looked for. One that goes on opening incidents for longer shows as several. */
const REACH = `interval '3 hours'`;

/** The incidents of several machines of one unit that went into alarm together. */
export interface PlantEvent {
  /** That of its first incident. */
  readonly id: string;
  /** Null for one who may not see the unit. */
  readonly unitName: string | null;
  readonly machines: number;
  readonly startedAt: Date;
  readonly incidentIds: readonly string[];
}

interface NeighbourRow {
  id: string;
  assetId: string;
  startedAt: Date;
  unitId: string;
  unitName: string | null;
}

function runsOf(ofUnit: readonly NeighbourRow[]): NeighbourRow[][] {
  const runs: NeighbourRow[][] = [];
  ofUnit.forEach((row, index) => {
    if (index === 0 || +row.startedAt - +ofUnit[index - 1].startedAt > TOGETHER_MS) runs.push([]);
    runs[runs.length - 1].push(row);
  });
  return runs;
}

/**
 * The event of each of the incidents that has one, among the `visible` assets. Events are not stored but follow from
 * the incidents' starts, so late data gives the same ones as data in order.
 */
export async function eventsOf(
  manager: EntityManager,
  ids: readonly string[],
  visible: readonly string[] | null,
): Promise<Map<string, PlantEvent>> {
  const events = new Map<string, PlantEvent>();
  if (ids.length === 0) return events;
  // OFFSET keeps the planner to the index, hour by hour. It would otherwise hold every incident against every hour.
  // ARRAY does the same for the units.
  const rows: NeighbourRow[] = await manager.query(
    `WITH wanted AS MATERIALIZED (
       SELECT DISTINCT unit_id, date_trunc('hour', started_at, 'UTC') AS hour
       FROM incidents i JOIN ${ASSET_UNITS} a ON a.id = i.asset_id WHERE i.id = ANY($1)),
     near AS MATERIALIZED (
       SELECT DISTINCT i.* FROM (SELECT DISTINCT hour FROM wanted) hours, LATERAL (
         SELECT id, asset_id, started_at FROM incidents
         WHERE started_at BETWEEN hour - ${REACH} AND hour + interval '1 hour' + ${REACH}
           AND kind <> 'change' AND NOT retracted AND ($2::uuid[] IS NULL OR asset_id = ANY($2)) OFFSET 0) i)
     SELECT near.id, asset_id AS "assetId", started_at AS "startedAt", unit_id AS "unitId",
            CASE WHEN $2::uuid[] IS NULL OR unit_id = ANY($2) THEN unit_name END AS "unitName"
     FROM near JOIN ${ASSET_UNITS} a ON a.id = near.asset_id
     WHERE unit_id = ANY(ARRAY(SELECT unit_id FROM wanted)) ORDER BY started_at, near.id`,
    [ids, visible],
  );
  for (const run of [...Map.groupBy(rows, ({ unitId }) => unitId).values()].flatMap(runsOf)) {
    const machines = new Set(run.map(({ assetId }) => assetId)).size;
    if (machines < 2) continue;
    const [{ id, unitName, startedAt }] = run;
    const event = { id, unitName, machines, startedAt, incidentIds: run.map((row) => row.id) };
    for (const member of event.incidentIds) events.set(member, event);
  }
  return events;
}
