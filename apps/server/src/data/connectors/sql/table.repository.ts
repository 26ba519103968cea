import { TooManySamples } from '../history/historian.ts';
import type { Bind, Column, Database, Value } from './database.ts';
import type { Stretch } from './time-column.ts';

export interface RowsQuery {
  readonly table: string;
  readonly timeColumn: string;
  /** They follow the time in each row. */
  readonly columns: readonly string[];
  readonly stretch: Pick<Stretch, 'from' | 'to' | 'isAtClockChange'>;
  readonly only?: { readonly column: string; readonly values: readonly Value[] };
  readonly most: number;
}

/** A table's name may have its schema before a dot. */
const tableName = (database: Database, table: string): string =>
  table
    .split('.')
    .map((part) => database.quote(part))
    .join('.');

/** A condition: the text holds `search`, in any case. The escape is one that both kinds of database spell alike. */
export const holding = (text: string, search: string, bind: Bind): string =>
  `lower(${text}) LIKE ${bind(`%${search.toLowerCase().replace(/[!%_]/g, '!$&')}%`)} ESCAPE '!'`;

export async function columnsOf(database: Database, table: string): Promise<Column[]> {
  return (await database.select(() => `SELECT * FROM ${tableName(database, table)} LIMIT 0`)).columns;
}

/** Any value over zero. */
export async function exampleOf(
  database: Database,
  table: string,
  column: string,
): Promise<number | undefined> {
  const name = database.quote(column);
  const { rows } = await database.select(
    () => `SELECT ${name} FROM ${tableName(database, table)} WHERE ${name} > 0 LIMIT 1`,
  );
  return rows.length > 0 ? Number(rows[0][0]) : undefined;
}

export async function distinctValues(
  database: Database,
  { table, column, search, most }: { table: string; column: string; search: string; most: number },
): Promise<string[]> {
  const name = database.quote(column);
  const { rows } = await database.select(
    (bind) =>
      `SELECT ${name} FROM (SELECT DISTINCT ${name} FROM ${tableName(database, table)}) names
       WHERE ${holding(database.asText(name), search, bind)} ORDER BY 1 LIMIT ${most}`,
  );
  return rows.map(([value]) => String(value));
}

export async function rowsIn(database: Database, query: RowsQuery): Promise<unknown[][]> {
  const { table, timeColumn, columns, stretch, only, most } = query;
  const time = database.quote(timeColumn);
  const { rows } = await database.select(
    (bind) =>
      `SELECT ${[time, ...columns.map((column) => database.quote(column))].join(', ')} FROM ${tableName(database, table)}
       WHERE ${time} >= ${bind(stretch.from)} AND ${time} < ${bind(stretch.to)}
       ${only ? `AND ${database.quote(only.column)} IN (${only.values.map(bind).join(', ')})` : ''}
       ${stretch.isAtClockChange ? '' : `ORDER BY ${time} LIMIT ${most + 1}`}`,
  );
  if (rows.length > most && !stretch.isAtClockChange) throw new TooManySamples();
  return rows;
}
