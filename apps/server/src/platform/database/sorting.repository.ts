import type { ObjectLiteral, SelectQueryBuilder } from 'typeorm';
import { z } from 'zod';
import { containing } from './filters.ts';
import { type Page, type PageQuery, paginate, readCursor, toPage } from './paging.ts';

/** SQL for what each of a list's `sort` choices sorts by. */
export type SortKeys<Query extends { sort?: string }> = Record<NonNullable<Query['sort']>, string>;

interface SortedPageQuery<Sort> extends PageQuery {
  sort?: Sort;
  descending?: boolean;
}

interface RankRow {
  id: string | number;
  tie: unknown;
  sort_key: string | null;
}

const keyPart = z.union([z.string(), z.number()]);

/** SQL for a text as it sorts for people: without case, and Pump 2 before Pump 10. Cut short, to fit in a cursor. */
export const asRead = (text: string): string =>
  `nullif(left(regexp_replace(regexp_replace(lower(${text}), '[0-9]+', '00000\\&', 'g'), '0*([0-9]{6,})', '\\1', 'g'), 160), '') COLLATE "C"`;

/** Keeps the rows in one of whose texts the search stands. Case does not count. */
export function searchIn(
  query: SelectQueryBuilder<ObjectLiteral>,
  search: string | undefined,
  texts: readonly string[],
): void {
  if (search?.trim())
    query.andWhere(`(${texts.map((text) => `${text} ILIKE :pattern`).join(' OR ')})`, {
      pattern: containing(search.trim()),
    });
}

/** As `paginate`, after the key that the caller chose, if any. Rows without that key come last, either way round. */
export async function paginateSorted<Row extends ObjectLiteral, Sort extends string>(
  query: SelectQueryBuilder<Row>,
  { limit, cursor, sort, descending = false }: SortedPageQuery<NoInfer<Sort>>,
  keys: Record<Sort, string>,
  by: keyof Row & string,
  order: 'ASC' | 'DESC' = 'ASC',
): Promise<Page<Row>> {
  if (!sort) return paginate(query, { limit, cursor }, by, order);
  const [key, column, id] = [`(${keys[sort]})`, `${query.alias}.${by}`, `${query.alias}.id`];
  const choice = `${descending ? '-' : ''}${sort}`;
  if (cursor) {
    const [, afterKey, afterTie, afterId] = readCursor(
      cursor,
      z.tuple([z.literal(choice), z.string().nullable(), keyPart, keyPart]),
    );
    const laterTie = `(${column}, ${id}) ${order === 'ASC' ? '>' : '<'} (:afterTie, :afterId)`;
    const beyond = descending ? '<' : '>';
    query.andWhere(
      afterKey === null
        ? `(${key} IS NULL AND ${laterTie})`
        : `coalesce(CASE WHEN ${laterTie} THEN ${key} ${beyond}= :afterKey ELSE ${key} ${beyond} :afterKey END, true)`,
      { afterKey, afterTie, afterId },
    );
  }
  // Sorting whole rows takes several times as long, so they are fetched once the page is known.
  const ranked = query
    .clone()
    .select(id, 'id')
    .addSelect(`(${column})`, 'tie')
    .addSelect(key, 'sort_key')
    .orderBy('sort_key', descending ? 'DESC' : 'ASC', 'NULLS LAST')
    .addOrderBy(column, order)
    .addOrderBy(id, order)
    .limit(limit + 1);
  const ranks = await query
    .createQueryBuilder()
    .select(['id', 'tie', 'CAST(sort_key AS text) AS sort_key'])
    .from(`(${ranked.getQuery()})`, 'ranked')
    .setParameters(ranked.getParameters())
    .getRawMany<RankRow>();
  const { items, nextCursor } = toPage(ranks, limit, (rank) => [choice, rank.sort_key, rank.tie, rank.id]);
  const rows = await query
    .where(`${id} = ANY(:pageIds)`, { pageIds: items.map((rank) => rank.id) })
    .getMany();
  const byId = new Map(rows.map((row) => [String(row.id), row]));
  return { items: items.flatMap((rank) => byId.get(String(rank.id)) ?? []), nextCursor };
}
