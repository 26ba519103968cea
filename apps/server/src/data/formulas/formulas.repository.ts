import type { TimeRange } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';
import { sharingAcross } from '../tags/tag-pins.repository.ts';
import type { ChangedRange } from '../timeseries/samples.repository.ts';
import { fromMs } from '../timeseries/sql.ts';
import type { FormulaView } from './formulas.schemas.ts';

/** Time for which a calculated tag is still to be worked out. */
export interface PendingRange extends TimeRange<Date> {
  readonly id: string;
}

export interface FormulaFilter {
  /** Null means every asset. */
  readonly assetIds: readonly string[] | null;
  readonly tagId?: number;
  readonly afterTagId: number;
  readonly limit: number;
}

export interface CalculatedTag {
  name: string;
  assetId: string | null;
  inputIds: number[];
}

interface TagIdRow {
  id: number;
}

interface TagNameRow {
  name: string;
}

const VIEW = `
  SELECT f.tag_id AS "tagId", t.name, t.asset_id AS "assetId", f.expression, (f.source ->> 'intervalMs')::int4 AS "intervalMs",
         (SELECT min("from") FROM formula_ranges r WHERE r.tag_id = f.tag_id) AS "pendingFrom"
  FROM formulas f JOIN tags t ON t.id = f.tag_id`;

export function listFormulas(
  manager: EntityManager,
  { assetIds, tagId, afterTagId, limit }: FormulaFilter,
): Promise<FormulaView[]> {
  return manager.query(
    `${VIEW} WHERE ($1::uuid[] IS NULL OR t.asset_id = ANY($1)) AND f.tag_id = coalesce($2, f.tag_id) AND f.tag_id > $3
     ORDER BY f.tag_id LIMIT $4`,
    [assetIds, tagId ?? null, afterTagId, limit],
  );
}

export async function formulaView(manager: EntityManager, tagId: number): Promise<FormulaView> {
  const [view]: FormulaView[] = await manager.query(`${VIEW} WHERE f.tag_id = $1`, [tagId]);
  return view;
}

/** The tags that are calculated straight from any of these. */
export function formulasReading(manager: EntityManager, tagIds: readonly number[]): Promise<CalculatedTag[]> {
  return manager.query(
    `SELECT name, asset_id AS "assetId", input_ids AS "inputIds" FROM formulas JOIN tags ON id = tag_id
     WHERE input_ids && $1::int4[] ORDER BY name`,
    [tagIds],
  );
}

/** Each input that a formula reads from another unit, where just one of the two lies within the asset. */
export function inputsFromOtherUnits(
  manager: EntityManager,
  assetId: string,
): Promise<(Omit<CalculatedTag, 'inputIds'> & { key: string })[]> {
  return manager.query(
    `SELECT concat_ws(' ', t.id, shared.tag_id, shared.unit_id) AS key, t.name, t.asset_id AS "assetId"
     FROM formulas f JOIN tags t ON t.id = f.tag_id, LATERAL ${sharingAcross('$1::uuid', 'f.input_ids', 't.asset_id')} shared`,
    [assetId],
  );
}

export async function dropFormula(manager: EntityManager, tagId: number): Promise<void> {
  await manager.query('DELETE FROM formulas WHERE tag_id = $1', [tagId]);
  await manager.query('DELETE FROM formula_ranges WHERE tag_id = $1', [tagId]);
}

/** The tag, and every tag that is calculated from it, however indirectly. */
export async function withDependants(manager: EntityManager, tagId: number): Promise<number[]> {
  const found: TagIdRow[] = await manager.query(
    `WITH RECURSIVE reached(id) AS (
       SELECT $1::int4 UNION SELECT tag_id FROM formulas, reached WHERE reached.id = ANY(input_ids))
     SELECT id FROM reached`,
    [tagId],
  );
  return found.map(({ id }) => id);
}

/** Makes the changed time pending for each formula that reads it. Returns the name of a changed tag that is itself calculated. */
export async function noteChangedInputs(
  manager: EntityManager,
  changes: readonly ChangedRange[],
): Promise<string | undefined> {
  const calculated: TagNameRow[] = await manager.query(
    `WITH noted AS (
       INSERT INTO formula_ranges (tag_id, "from", "to")
       SELECT f.tag_id, ${fromMs('min(first)')}, ${fromMs('max(last)')}
       FROM formulas f, unnest(f.input_ids) AS input(id), unnest($1::int4[], $2::int8[], $3::int8[]) AS change(id, first, last)
       WHERE change.id = input.id GROUP BY f.tag_id)
     SELECT name FROM formulas JOIN tags ON id = tag_id WHERE tag_id = ANY($1) LIMIT 1`,
    [changes.map(({ tagId }) => tagId), changes.map(({ from }) => from), changes.map(({ to }) => to)],
  );
  return calculated.at(0)?.name;
}

/** Makes all the time pending in which the tag or its inputs have samples. */
export async function addWholeHistory(
  manager: EntityManager,
  tagId: number,
  inputIds: readonly number[],
): Promise<void> {
  // The lock makes a writer either finish first, and so count in this range, or see the formula.
  await manager.query(
    `INSERT INTO formula_ranges (tag_id, "from", "to")
     SELECT $1, min(first_sample_at), max(last_sample_at)
     FROM (SELECT first_sample_at, last_sample_at FROM tags WHERE id = ANY($2) ORDER BY id FOR SHARE) locked
     HAVING min(first_sample_at) IS NOT NULL`,
    [tagId, [...inputIds, tagId]],
  );
}

export async function addPendingRange(
  manager: EntityManager,
  tagId: number,
  { from, to }: TimeRange<Date>,
): Promise<void> {
  await manager.query('INSERT INTO formula_ranges (tag_id, "from", "to") VALUES ($1, $2, $3)', [
    tagId,
    from,
    to,
  ]);
}

export async function dueTagIds(manager: EntityManager): Promise<number[]> {
  const due: TagIdRow[] = await manager.query(
    'SELECT DISTINCT tag_id AS id FROM formula_ranges WHERE "from" <= now()',
  );
  return due.map(({ id }) => id);
}

/** Earliest first. */
export function pendingRanges(
  manager: EntityManager,
  tagId: number,
  begunBy: Date,
  limit: number,
): Promise<PendingRange[]> {
  return manager.query(
    'SELECT id, "from", "to" FROM formula_ranges WHERE tag_id = $1 AND "from" <= $2 ORDER BY "from" LIMIT $3',
    [tagId, begunBy, limit],
  );
}

export async function dropPendingRanges(
  manager: EntityManager,
  ranges: readonly PendingRange[],
): Promise<void> {
  await manager.query('DELETE FROM formula_ranges WHERE id = ANY($1)', [ranges.map(({ id }) => id)]);
}
