import type { EntityManager } from 'typeorm';
import { readUnmutedRows, rowWindows } from './aligned-rows.ts';
import { type Cell, cellAt, largestAt, unpackCell } from './score-packing.ts';
import type { ScoreLayout } from './score-source.ts';
import { type Cells, type ScoreRange, type ScoreRow, scoreRowsIn } from './scores.repository.ts';

/** The arrays are in the order of the version's tags; statuses are positions in the engine's lists. */
export interface StoredScore extends Omit<ScoreRow, 'packed'> {
  actual: Cells;
  expected: Cells;
  contributions: Cells;
  tagStatus: number[];
}

export async function listScores(
  manager: EntityManager,
  layout: ScoreLayout,
  range: ScoreRange,
): Promise<StoredScore[]> {
  return unpackScores(manager, layout, await scoreRowsIn(manager, layout.versionId, range));
}

/** The rows must be in time order. Packed ones get their actual values' last digits back from the samples. */
export async function unpackScores(
  manager: EntityManager,
  { source, scales }: ScoreLayout,
  rows: readonly ScoreRow[],
): Promise<StoredScore[]> {
  const readings = await readingsAt(
    manager,
    source,
    rows.flatMap(({ time, packed }) => (packed ? [+time] : [])),
  );
  const cell: Cell = { actual: NaN, expected: NaN, contribution: NaN };
  const orNull = (value: number): number | null => (Number.isNaN(value) ? null : value);
  return rows.map(({ packed, ...row }) => {
    const score: StoredScore = {
      ...row,
      actual: row.actual ?? [],
      expected: row.expected ?? [],
      contributions: row.contributions ?? [],
      tagStatus: row.tagStatus ?? source.tags.map(() => 0),
    };
    if (!packed) return score;
    const [bytes, read] = [new DataView(packed.buffer, packed.byteOffset), readings.get(+row.time)];
    scales?.forEach((scale, column) => {
      unpackCell(scale, bytes, cellAt(column), largestAt(bytes, 0), cell, read?.[column]);
      score.actual.push(orNull(cell.actual));
      score.expected.push(orNull(cell.expected));
      score.contributions.push(orNull(cell.contribution));
    });
    return score;
  });
}

async function readingsAt(
  manager: EntityManager,
  source: ScoreLayout['source'],
  times: readonly number[],
): Promise<Map<number, Float64Array>> {
  const [readings, wanted, width] = [new Map<number, Float64Array>(), new Set(times), source.tags.length];
  if (times.length === 0) return readings;
  for await (const rows of rowWindows(manager, source, times[0], times[times.length - 1], readUnmutedRows)) {
    rows.times.forEach((time, row) => {
      if (wanted.has(time)) readings.set(time, rows.values.slice(row * width, (row + 1) * width));
    });
  }
  return readings;
}
