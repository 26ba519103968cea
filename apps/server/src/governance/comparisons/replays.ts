import { Injectable } from '@nestjs/common';
import { type ModelSettings, type ScoringState, incidentKindOf } from '@prodrome/engine';
import { InputError, type TimeRange } from '@prodrome/sdk';
import { DataSource } from 'typeorm';
import { rowBatches } from '../../data/timeseries/aligned-rows.ts';
import { ModelFiles } from '../../modelling/versions/model-files.ts';
import type { Version } from '../../modelling/versions/version.entity.ts';
import { Compute } from '../../platform/compute/compute.ts';
import { atPresentLevels } from '../learning/at-present-levels.ts';
import type { Replay, Trace } from './comparisons.schemas.ts';
import replay, { type ReplayRequest } from './replay.task.ts';
import { type Replayed, joinReplayed, traceOf } from './replayed.ts';
import { findReplay, keepReplay } from './replays.repository.ts';

const WARM_UP_ROWS = 120;
/** While a request waits, and in the background. */
const MAX_ROWS = 50_000;
const MAX_BACKGROUND_ROWS = 20_000_000;

/** A version, or a model that was trained for one test. */
export type Replayable = Pick<Version, 'source' | 'learned'> & { readonly file: Uint8Array };

/** Scores past time with any version, deployed or not. No score is stored and no incident opens. */
@Injectable()
export class Replays {
  constructor(
    private readonly database: DataSource,
    private readonly files: ModelFiles,
    private readonly compute: Compute,
  ) {}

  /**
   * Scores from a fresh state, as a deployment from that time would. Undefined if the time holds no rows.
   * Work in the background brings its own signal. Without one, it has the time limit of a request.
   */
  async score(
    { file, source, learned }: Replayable,
    range: TimeRange<Date>,
    { signal, explain = true }: { signal?: AbortSignal; explain?: boolean } = {},
  ): Promise<Replayed | undefined> {
    const parts: Replayed[] = [];
    let [state, count]: [ScoringState | undefined, number] = [undefined, 0];
    for await (const rows of rowBatches(this.database.manager, source, range, signal)) {
      if ((count += rows.count) > MAX_BACKGROUND_ROWS) throw tooLong(MAX_BACKGROUND_ROWS);
      const request: ReplayRequest = { file, rows: atPresentLevels(rows, learned), state, explain };
      const { state: next, ...part } = await (signal
        ? this.compute.run(replay, request, { signal })
        : this.files.examine(replay, request));
      parts.push(part);
      state = next;
    }
    return parts.length > 0 ? joinReplayed(parts) : undefined;
  }

  async trace(version: Version, { from, to }: TimeRange<Date>, bucketMs: number): Promise<Trace> {
    if (+to - +from > MAX_ROWS * version.source.intervalMs) throw tooLong(MAX_ROWS);
    const replayed = await this.warmedUp(version, { from, to }, false);
    return traceOf(replayed ? [replayed] : [], +from, bucketMs);
  }

  /**
   * When the version first has a fault in alarm, as an incident would be dated. The outcome is kept, so that it is
   * quick the next time and outlives the samples.
   */
  async firstAlarm(version: Version, { from, to }: TimeRange<Date>): Promise<Replay> {
    const known = await findReplay(this.database.manager, version.id, { from, to });
    if (known) return { hasData: true, ...known };

    const end = new Date(Math.min(+to, +from + MAX_ROWS * version.source.intervalMs));
    const replayed = await this.warmedUp(version, { from, to: end }, true);
    if (!replayed?.times.some((time) => time >= +from)) return { hasData: false, firstAlarmAt: null };
    const first = replayed.tagAlarms.find(
      (alarm) => incidentKindOf(alarm) === 'fault' && alarm.lastAlarmAt >= +from,
    );
    const firstAlarmAt = first ? new Date(Math.max(+from, first.start)) : null;
    await keepReplay(this.database.manager, version.id, { from, to }, { firstAlarmAt });
    return { hasData: true, firstAlarmAt };
  }

  /** Earlier rows fill the smoothing and the alarm rule. */
  private async warmedUp(
    { id, source, recipe, learned }: Version,
    { from, to }: TimeRange<Date>,
    explain: boolean,
  ): Promise<Replayed | undefined> {
    const warmUpMs = WARM_UP_ROWS * source.intervalMs + (recipe.settings as ModelSettings).running.settleMs;
    const file = await this.files.of(id);
    return this.score({ file, source, learned }, { from: new Date(+from - warmUpMs), to }, { explain });
  }
}

const tooLong = (rows: number): InputError =>
  new InputError(`That time holds over ${rows.toLocaleString('en')} rows. Choose a shorter one.`);
