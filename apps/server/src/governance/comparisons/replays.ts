import { Injectable } from '@nestjs/common';
import type { ModelSettings } from '@prodrome/engine';
import { InputError, type Rows, type TimeRange } from '@prodrome/sdk';
import { DataSource } from 'typeorm';
import { loadRows } from '../../data/timeseries/aligned-rows.ts';
import { ModelFiles } from '../../modelling/versions/model-files.ts';
import type { Version } from '../../modelling/versions/version.entity.ts';
import { atPresentLevels } from '../learning/at-present-levels.ts';
import type { Replay, Trace } from './comparisons.schemas.ts';
import firstAlarm from './first-alarm.task.ts';
import replay from './replay.task.ts';
import { findReplay, keepReplay } from './replays.repository.ts';

const WARM_UP_ROWS = 120;
const MAX_ROWS = 50_000;

/** Scores past time with any version, deployed or not. No score is stored and no incident opens. */
@Injectable()
export class Replays {
  constructor(
    private readonly database: DataSource,
    private readonly files: ModelFiles,
  ) {}

  async trace(version: Version, { from, to }: TimeRange<Date>, bucketMs: number): Promise<Trace> {
    const { id, source } = version;
    if (+to - +from > MAX_ROWS * source.intervalMs)
      throw new InputError(
        `That time holds over ${MAX_ROWS.toLocaleString('en')} rows. Choose a shorter one.`,
      );
    const rows = await this.rowsOf(version, { from, to });
    if (rows.count === 0)
      return { bucketMs, times: [], ratio: [], alarm: [], rows: 0, rowsInAlarm: 0, rowsOutsideRange: 0 };
    return this.files.examine(replay, { file: await this.files.of(id), rows, from: +from, bucketMs });
  }

  /** The outcome is kept, so that it is quick the next time and outlives the samples. */
  async firstAlarm(version: Version, { from, to }: TimeRange<Date>): Promise<Replay> {
    const known = await findReplay(this.database.manager, version.id, { from, to });
    if (known) return { hasData: true, ...known };

    const end = new Date(Math.min(+to, +from + MAX_ROWS * version.source.intervalMs));
    const rows = await this.rowsOf(version, { from, to: end });
    if (!rows.times.some((time) => time >= +from)) return { hasData: false, firstAlarmAt: null };
    const time = await this.files.examine(firstAlarm, {
      file: await this.files.of(version.id),
      rows,
      from: +from,
    });
    const firstAlarmAt = time === null ? null : new Date(time);
    await keepReplay(this.database.manager, version.id, { from, to }, { firstAlarmAt });
    return { hasData: true, firstAlarmAt };
  }

  private async rowsOf({ source, recipe, learned }: Version, { from, to }: TimeRange<Date>): Promise<Rows> {
    const warmUpMs = WARM_UP_ROWS * source.intervalMs + (recipe.settings as ModelSettings).running.settleMs;
    const rows = await loadRows(this.database.manager, source, [{ from: new Date(+from - warmUpMs), to }]);
    return atPresentLevels(rows, learned);
  }
}
