import type { EntityManager } from 'typeorm';
import { withoutNestedLoops } from '../../platform/database/session.repository.ts';
import { READINGS } from './marked-samples.repository.ts';
import { TagRanges, boundsOf, countOf, inSlices, rangesOf } from './sample-columns.ts';
import { type ChangedRange, GIVEN_SAMPLES, type SampleColumns, givenSamples } from './samples.repository.ts';
import { toMs } from './sql.ts';
import { withinTags } from './tag-ranges.repository.ts';

/** How one tag's held samples stand to those stored. The range is of those that are new or differ, if `count` is above 0. */
export interface Comparison extends ChangedRange {
  readonly replaced: number;
  readonly unchanged: number;
}

const COMPARED = `compared AS (
  SELECT given.*, stored.value AS old_value, stored.quality AS old_quality, stored.import_number AS old_import,
         stored.time IS NOT NULL AS is_stored,
         stored.time IS NOT NULL AND (stored.value, stored.quality) IS NOT DISTINCT FROM (given.value, given.quality) AS is_same
  FROM (SELECT DISTINCT ON (tag_id, time) tag_id, time, value, quality FROM sample_stage WHERE ${withinTags('sample_stage')}
        ORDER BY tag_id, time, position DESC) given
  LEFT JOIN (SELECT * FROM ${READINGS} readings WHERE ${withinTags('readings')}) stored USING (tag_id, time))`;

const TALLY = `
  SELECT tag_id AS "tagId", count(*) FILTER (WHERE NOT is_same)::int4 AS count,
         count(*) FILTER (WHERE is_stored AND NOT is_same)::int4 AS replaced, count(*) FILTER (WHERE is_same)::int4 AS unchanged,
         ${toMs('min(time) FILTER (WHERE NOT is_same)')} AS "from", ${toMs('max(time) FILTER (WHERE NOT is_same)')} AS "to"
  FROM compared GROUP BY tag_id`;

/** A sample that an earlier import stored just so is not written, but noted, so that undoing that one leaves it. */
const STORE = `
  kept AS (
    INSERT INTO replaced_samples (tag_id, time, import_number, value, quality, earlier_import, is_same)
    SELECT tag_id, time, $4, old_value, old_quality, old_import, is_same FROM compared
    WHERE is_stored AND (NOT is_same OR old_import = ANY($5::int4[]))),
  written AS (
    INSERT INTO samples (tag_id, time, value, quality, import_number)
    SELECT tag_id, time, value, quality, $4 FROM compared WHERE NOT is_same ORDER BY tag_id, time
    ON CONFLICT (tag_id, time) DO UPDATE SET value = excluded.value, quality = excluded.quality, import_number = $4)`;

/**
 * Holds an import's samples that may meet a stored one, or a later one of their tag and time, and settles them all
 * at the end. It lives in the caller's transaction.
 */
export class SampleStage {
  private held = 0;
  private readonly ranges = new TagRanges();

  constructor(private readonly manager: EntityManager) {}

  async hold(samples: SampleColumns): Promise<void> {
    if (samples.times.length === 0) return;
    if (this.held === 0)
      await this.manager.query(
        'CREATE TEMP TABLE sample_stage (time timestamptz, value float8, position int8, tag_id int4, quality text) ON COMMIT DROP',
      );
    await this.manager.query(
      `INSERT INTO sample_stage SELECT time, value, $6 + position, tag_id, quality FROM ${GIVEN_SAMPLES} given`,
      [...givenSamples(samples), this.held],
    );
    this.held += samples.times.length;
    this.ranges.add(rangesOf(samples));
  }

  /** Stores nothing. `advance` hears how many samples each step has dealt with. */
  compare(advance: (samples: number) => void): Promise<Comparison[]> {
    return this.settle(`WITH ${COMPARED} ${TALLY}`, [], advance);
  }

  /** Keeps what it replaces. `undoable` are the numbers of the imports that can still be undone. */
  store(importNumber: number, undoable: number[], advance: (samples: number) => void): Promise<Comparison[]> {
    return this.settle(`WITH ${COMPARED}, ${STORE} ${TALLY}`, [importNumber, undoable], advance);
  }

  private async settle(
    statement: string,
    parameters: unknown[],
    advance: (samples: number) => void,
  ): Promise<Comparison[]> {
    const slices = inSlices(this.ranges.list());
    if (slices.length > 1) await this.manager.query('CREATE INDEX ON sample_stage (tag_id)');
    const tallies: Comparison[][] = [];
    for (const slice of slices) {
      tallies.push(
        await withoutNestedLoops(this.manager, () =>
          this.manager.query(statement, [...boundsOf(slice), ...parameters]),
        ),
      );
      advance(countOf(slice));
    }
    return tallies.flat();
  }
}
