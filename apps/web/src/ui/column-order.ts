import { router, sortedBy } from '../lib/index.ts';
import type { Column } from './types.ts';

// The order stands in the address, as `?sort=Label` or, descending, `?sort=-Label`.

export function orderOf({ label, sort }: Column): 'ascending' | 'descending' | undefined {
  const chosen = sort && router.get('sort');
  return chosen === label ? 'ascending' : chosen === `-${label}` ? 'descending' : undefined;
}

/** Ascending, then descending, then the list's own order again. */
export function turnOrder(column: Column): void {
  const order = orderOf(column);
  router.set({ sort: !order ? column.label : order === 'ascending' && `-${column.label}` });
}

export function inChosenOrder<Row>(
  rows: readonly Row[],
  columns: readonly (string | Column<Row>)[],
): readonly Row[] {
  for (const column of columns) {
    if (typeof column !== 'string' && typeof column.sort === 'function' && orderOf(column))
      return sortedBy(rows, column.sort, orderOf(column) === 'descending');
  }
  return rows;
}

type ServerKey<Each> = Each extends { sort: infer Key extends string } ? Key : never;

/** The chosen order, as the query of a list that the server sorts. */
export function sortQuery<Each extends string | Column>(
  columns: readonly Each[],
): { sort?: ServerKey<Each>; descending?: boolean } {
  for (const column of columns as readonly (string | Column)[]) {
    if (typeof column !== 'string' && typeof column.sort === 'string' && orderOf(column))
      return { sort: column.sort as ServerKey<Each>, descending: orderOf(column) === 'descending' };
  }
  return {};
}
