import {
  type ModelSettings,
  type ScoredRows,
  type ScoringState,
  decodeModel,
  scoreRows,
} from '@prodrome/engine';
import type { Rows } from '@prodrome/sdk';
import { defineTask } from '../../platform/compute/task.ts';

export interface ReplayRequest {
  readonly file: Uint8Array;
  readonly rows: Rows;
  /** That of the rows before, if these continue them. */
  readonly state: ScoringState | undefined;
  readonly explain: boolean;
}

/** Scores without their columns for each tag, which are most of their size. */
export interface ReplayedRows extends Pick<
  ScoredRows,
  'times' | 'status' | 'alarm' | 'alarms' | 'tagAlarms' | 'state'
> {
  /** The score in multiples of its threshold. */
  readonly ratio: Float64Array;
  readonly model: {
    readonly settings: ModelSettings;
    readonly intervalMs: number;
    readonly judgesTags?: boolean;
  };
}

export default defineTask<ReplayRequest, ReplayedRows>(
  import.meta.url,
  async ({ file, rows, state: before, explain }, { detectors }) => {
    const model = decodeModel(file);
    const detector = (await detectors()).get(model.detector.id);
    const { times, status, alarm, alarms, tagAlarms, state, score, limit } = scoreRows(
      detector,
      model,
      rows,
      before,
      { explain },
    );
    const { settings, intervalMs, judgesTags } = model;
    const ratio = score.map((value, row) => value / limit[row]);
    return {
      times,
      status,
      alarm,
      alarms,
      tagAlarms,
      state,
      ratio,
      model: { settings, intervalMs, judgesTags },
    };
  },
);
