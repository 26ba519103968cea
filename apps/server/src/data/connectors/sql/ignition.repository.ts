import type { TimeRange } from '@prodrome/sdk';
import type { Bind, Database } from './database.ts';
import { holding } from './table.repository.ts';

/** One of a path's entries. Ignition retires an entry, and begins another, when a tag's settings change. */
export interface Entry {
  readonly id: number;
  readonly path: string;
  readonly driverId: number;
  /** The gateway and its tag provider, as `gateway:provider`. */
  readonly driver: string;
  readonly isFloat: boolean;
}

/** Oldest first, and only of numbers: data types 2 and 3 are texts and dates. */
async function entriesWhere(
  database: Database,
  condition: (bind: Bind) => string,
  limit = '',
): Promise<Entry[]> {
  const { rows } = await database.select(
    (bind) =>
      `SELECT te.id, te.tagpath, drv.id, drv.name, drv.provider, te.datatype
       FROM sqlth_te te JOIN sqlth_scinfo sc ON sc.id = te.scid JOIN sqlth_drv drv ON drv.id = sc.drvid
       WHERE te.datatype IN (0, 1) AND ${condition(bind)} ORDER BY te.tagpath, te.id ${limit}`,
  );
  return rows.map(([id, path, driverId, gateway, provider, type]) => ({
    id: Number(id),
    path: String(path),
    driverId: Number(driverId),
    driver: [gateway, provider].join(':'),
    isFloat: Number(type) === 1,
  }));
}

export const searchEntries = (database: Database, search: string, most: number): Promise<Entry[]> =>
  entriesWhere(database, (bind) => holding('te.tagpath', search, bind), `LIMIT ${most}`);

export const entriesOf = (database: Database, paths: readonly string[]): Promise<Entry[]> =>
  entriesWhere(
    database,
    (bind) => `lower(te.tagpath) IN (${paths.map((path) => bind(path.toLowerCase())).join(', ')})`,
  );

/** The tables of raw values. Those with a block size hold summaries. */
export async function partitionsIn(
  database: Database,
  driverIds: readonly number[],
  { from, to }: TimeRange,
): Promise<string[]> {
  const { columns, rows } = await database.select(
    (bind) =>
      `SELECT * FROM sqlth_partitions WHERE start_time < ${bind(to)} AND end_time >= ${bind(from)}
       AND drvid IN (${driverIds.map(bind).join(', ')}) ORDER BY start_time`,
  );
  const [name, blockSize] = ['pname', 'blocksize'].map((wanted) =>
    columns.findIndex((one) => one.name.toLowerCase() === wanted),
  );
  return [...new Set(rows.filter((row) => !Number(row[blockSize])).map((row) => String(row[name])))];
}
