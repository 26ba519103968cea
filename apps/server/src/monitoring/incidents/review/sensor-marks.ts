import { Injectable, type OnModuleInit } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { SampleWriter } from '../../../data/samples/sample-writer.ts';
import type { ChangedSpan } from '../../../data/timeseries/samples.repository.ts';
import { fromMs } from '../../../data/timeseries/sql.ts';
import type { Incident } from '../incident.entity.ts';
import { verdictRange } from '../reviewed.ts';

const MARKED = 'sensor fault';

interface Stretch {
  readonly tagId: number;
  readonly from: Date;
  readonly to: Date;
}

/**
 * Stretches of tags that a verdict calls bad. A marked sample is bad like any other, so nothing that reads samples
 * needs to know of marks. Its value waits in marked_samples until the mark is lifted.
 */
@Injectable()
export class SensorMarks implements OnModuleInit {
  constructor(private readonly writer: SampleWriter) {}

  onModuleInit(): void {
    this.writer.onChange(keepMarks, { first: true });
  }

  /** Marks the tags over the verdict's time. Returns the number of samples that were good. */
  async add(manager: EntityManager, incident: Incident, tagIds: readonly number[]): Promise<number> {
    const stretches = tagIds.map((tagId) => ({ tagId, ...verdictRange(incident) }));
    for (const { tagId, from, to } of stretches)
      await manager.query('INSERT INTO sensor_marks VALUES ($1, $2, $3, $4)', [incident.id, tagId, from, to]);
    return this.alter(manager, stretches, markSamples);
  }

  /** Carries the marks on to the last alarm, for a sensor that is still broken. */
  async extend(manager: EntityManager, { id, lastAlarmAt }: Incident): Promise<void> {
    const shorter = (await marksOf(manager, id)).filter(({ to }) => to < lastAlarmAt);
    await manager.query('UPDATE sensor_marks SET "to" = $2 WHERE incident_id = $1 AND "to" < $2', [
      id,
      lastAlarmAt,
    ]);
    await this.alter(
      manager,
      shorter.map(({ tagId, to }) => ({ tagId, from: to, to: lastAlarmAt })),
      markSamples,
    );
  }

  /** Gives the samples their values back, but for those that another incident has marked too. */
  async lift(manager: EntityManager, { id }: Incident): Promise<void> {
    const marks = await marksOf(manager, id);
    await manager.query('DELETE FROM sensor_marks WHERE incident_id = $1', [id]);
    await this.alter(manager, marks, restoreSamples);
  }

  private async alter(
    manager: EntityManager,
    stretches: readonly Stretch[],
    change: typeof markSamples,
  ): Promise<number> {
    if (stretches.length === 0) return 0;
    const spans = stretches.map(({ tagId, from, to }) => ({
      tagId,
      first: from.getTime(),
      last: to.getTime(),
      count: 0,
    }));
    const pass = async (): Promise<void> => {
      for (const [index, stretch] of stretches.entries())
        spans[index].count += await change(manager, stretch);
    };
    // Writers lock samples and then tags, and look for marks last. The same order keeps clear of deadlock, and the
    // second pass takes what they wrote meanwhile.
    await pass();
    await manager.query('SELECT FROM tags WHERE id = ANY($1) ORDER BY id FOR NO KEY UPDATE', [
      spans.map(({ tagId }) => tagId),
    ]);
    await pass();
    await this.writer.tell(
      manager,
      spans.filter(({ count }) => count > 0),
      'mark',
    );
    return spans.reduce((sum, { count }) => sum + count, 0);
  }
}

const marksOf = (manager: EntityManager, incidentId: string): Promise<Stretch[]> =>
  manager.query('SELECT tag_id AS "tagId", "from", "to" FROM sensor_marks WHERE incident_id = $1', [
    incidentId,
  ]);

async function markSamples(manager: EntityManager, { tagId, from, to }: Stretch): Promise<number> {
  const [{ count }]: { count: number }[] = await manager.query(
    `WITH kept AS (
       INSERT INTO marked_samples SELECT tag_id, time, value FROM samples
       WHERE tag_id = $1 AND time BETWEEN $2 AND $3 AND value IS NOT NULL
       ON CONFLICT (tag_id, time) DO UPDATE SET value = excluded.value RETURNING 1)
     SELECT count(*)::int4 AS count FROM kept`,
    [tagId, from, to],
  );
  if (count === 0) return 0;
  const [, marked]: [unknown, number] = await manager.query(
    `UPDATE samples s SET value = NULL, quality = $4 FROM marked_samples m
     WHERE s.tag_id = $1 AND s.time BETWEEN $2 AND $3 AND (m.tag_id, m.time, m.value) = (s.tag_id, s.time, s.value)`,
    [tagId, from, to, MARKED],
  );
  return marked;
}

async function restoreSamples(manager: EntityManager, { tagId, from, to }: Stretch): Promise<number> {
  const UNMARKED = `m.tag_id = $1 AND m.time BETWEEN $2 AND $3 AND NOT EXISTS
    (SELECT FROM sensor_marks other WHERE other.tag_id = $1 AND m.time BETWEEN other."from" AND other."to")`;
  const [, restored]: [unknown, number] = await manager.query(
    `UPDATE samples s SET value = m.value, quality = NULL FROM marked_samples m
     WHERE ${UNMARKED} AND s.tag_id = $1 AND s.time BETWEEN $2 AND $3 AND s.time = m.time AND s.quality = $4`,
    [tagId, from, to, MARKED],
  );
  await manager.query(`DELETE FROM marked_samples m WHERE ${UNMARKED}`, [tagId, from, to]);
  return restored;
}

/** Samples written into a marked stretch are marked in their turn, so that importing a file again undoes no verdict. */
async function keepMarks(manager: EntityManager, changes: readonly ChangedSpan[]): Promise<void> {
  const overlaps: Stretch[] = await manager.query(
    `SELECT tag_id AS "tagId", greatest("from", ${fromMs('first')}) AS "from", least("to", ${fromMs('last')}) AS "to"
     FROM unnest($1::int4[], $2::int8[], $3::int8[]) AS span(tag_id, first, last) JOIN sensor_marks USING (tag_id)
     WHERE "from" <= ${fromMs('last')} AND "to" >= ${fromMs('first')}`,
    [changes.map(({ tagId }) => tagId), changes.map(({ first }) => first), changes.map(({ last }) => last)],
  );
  for (const stretch of overlaps) await markSamples(manager, stretch);
}
