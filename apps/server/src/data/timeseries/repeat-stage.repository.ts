import type { EntityManager } from 'typeorm';
import { binaryArray } from './binary-array.ts';
import type { NamedSamples } from './samples.repository.ts';

interface HeldSample {
  tag: number;
  time: number;
  value: number;
  reason: string;
}

const DRAINED_AT_ONCE = 20_000;

/**
 * Holds back samples whose tag and time may come again, so that only the last is written. Writing each in turn
 * would end the same, but a second import of the file would then flip stored values and have them scored again.
 * It lives in the caller's transaction.
 */
export class RepeatStage {
  private held = 0;
  private tags: readonly string[] = [];

  constructor(private readonly manager: EntityManager) {}

  async hold(samples: NamedSamples): Promise<void> {
    if (samples.times.length === 0) return;
    if (this.held === 0) {
      await this.manager.query(
        'CREATE TEMP TABLE repeat_stage (tag int4, ms float8, value float8, reason text, position int8) ON COMMIT DROP',
      );
    }
    await this.manager.query(
      `INSERT INTO repeat_stage SELECT tag, ms, value, ($5::text[])[reason + 1], $6 + position
       FROM unnest($1::int4[], $2::float8[], $3::float8[], $4::int4[]) WITH ORDINALITY AS s(tag, ms, value, reason, position)`,
      [
        binaryArray('int4', samples.tagIndexes),
        binaryArray('float8', samples.times),
        binaryArray('float8', samples.values),
        binaryArray('int4', samples.reasonIndexes),
        samples.reasons,
        this.held,
      ],
    );
    this.held += samples.times.length;
    this.tags = samples.tags;
  }

  /** Passes on the last sample of each tag and time, and returns how many gave way. */
  async drain(add: (samples: NamedSamples) => Promise<void>): Promise<number> {
    if (this.held === 0) return 0;
    await this.manager.query(
      `DECLARE winners NO SCROLL CURSOR FOR
       SELECT DISTINCT ON (tag, ms) tag, ms AS time, value, reason FROM repeat_stage ORDER BY tag, ms, position DESC`,
    );
    for (let passed = 0; ;) {
      const rows: HeldSample[] = await this.manager.query(`FETCH ${DRAINED_AT_ONCE} FROM winners`);
      if (rows.length === 0) {
        await this.manager.query('CLOSE winners');
        return this.held - passed;
      }
      const reasons = [...new Set(['', ...rows.map(({ reason }) => reason)])];
      passed += rows.length;
      const samples = {
        tags: this.tags,
        tagIndexes: Uint32Array.from(rows, ({ tag }) => tag),
        times: Float64Array.from(rows, ({ time }) => time),
        values: Float64Array.from(rows, ({ value }) => value),
        reasons,
        reasonIndexes: Uint32Array.from(rows, ({ reason }) => reasons.indexOf(reason)),
      };
      await add(samples);
    }
  }
}
