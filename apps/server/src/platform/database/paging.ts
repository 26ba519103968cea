import { BadRequestException } from '@nestjs/common';
import type { ObjectLiteral, SelectQueryBuilder } from 'typeorm';
import { z } from 'zod';
import { flagInput } from '../http/schemas.ts';

export const MAX_PAGE_SIZE = 10_000;

export const pageQuery = z.object({
  limit: z.coerce
    .number()
    .int()
    .min(1)
    .max(MAX_PAGE_SIZE)
    .default(100)
    .describe('The most items to answer with.'),
  cursor: z
    .string()
    .max(2_000)
    .optional()
    .describe('The `nextCursor` of the page before. Leave it out for the first page.'),
});
export type PageQuery = z.output<typeof pageQuery>;

/** For the query of a list that can be sorted by these keys. */
export function sortFields<const Keys extends readonly [string, ...string[]]>(
  keys: Keys,
): {
  sort: z.ZodOptional<z.ZodEnum<z.util.ToEnum<Keys[number]>>>;
  descending: z.ZodOptional<typeof flagInput>;
} {
  return {
    sort: z
      .enum(keys)
      .optional()
      .describe(
        "What to sort by. Items that have none of it come last, and equals keep the list's own order.",
      ),
    descending: flagInput
      .optional()
      .describe('Turns `sort` round, so that the highest or latest comes first.'),
  };
}

export interface Page<Item> {
  items: Item[];
  nextCursor: string | null;
}

export function pageOf<Item>(item: z.ZodType<Item>): z.ZodType<Page<Item>> {
  return z
    .object({
      items: z.array(item).describe('The records on this page.'),
      nextCursor: z
        .string()
        .nullable()
        .describe('Send it as `cursor` to get the next page. Null on the last page.'),
    })
    .meta({ id: `${item.meta()?.id}Page` });
}

export function readCursor<Key>(cursor: string, key: z.ZodType<Key>): Key {
  try {
    return key.parse(JSON.parse(Buffer.from(cursor, 'base64url').toString()));
  } catch {
    throw new BadRequestException('cursor: this is not a nextCursor that this list gave.');
  }
}

/** Makes a page of rows that were fetched with one to spare. */
export function toPage<Item>(rows: Item[], limit: number, keyOf: (item: Item) => unknown): Page<Item> {
  const items = rows.slice(0, limit);
  const more = rows.length > limit;
  return {
    items,
    nextCursor: more ? Buffer.from(JSON.stringify(keyOf(items[limit - 1]))).toString('base64url') : null,
  };
}

const keyPart = z.union([z.string(), z.number()]);

/** Pages by a property that is never null, then by id, so that new rows shift nothing. */
export async function paginate<Row extends ObjectLiteral>(
  query: SelectQueryBuilder<Row>,
  { limit, cursor }: PageQuery,
  by: keyof Row & string,
  order: 'ASC' | 'DESC' = 'ASC',
): Promise<Page<Row>> {
  const [column, id] = [`${query.alias}.${by}`, `${query.alias}.id`];
  if (cursor) {
    const [afterKey, afterId] = readCursor(cursor, z.tuple([keyPart, keyPart]));
    // eslint-disable-next-line prodrome/sql -- It names no table, and pages the query of whoever owns one.
    query.andWhere(`(${column}, ${id}) ${order === 'ASC' ? '>' : '<'} (:afterKey, :afterId)`, {
      afterKey,
      afterId,
    });
  }
  const rows = await query
    .orderBy(column, order)
    .addOrderBy(id, order)
    .limit(limit + 1)
    .getMany();
  return toPage(rows, limit, (row) => [row[by], row.id]);
}
