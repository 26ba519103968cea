import { InputError, pickTags, type Detector, type Rows } from '@prodrome/sdk';
import { newAlarmState, raiseAlarms, type AlarmState } from '../alarm/alarms.ts';
import { describeAlarm } from '../alarm/tally.ts';
import { takeSecondLook } from '../alarm/second-look.ts';
import { followTags, newTagAlarmState, type TagAlarmState } from '../alarm/tag-alarms.ts';
import type { ScoringModel } from '../model.ts';
import { unwrapAngles } from '../prepare/angles.ts';
import type { Alarm, ScoreColumns, TagAlarm, TagIssue } from '../results.ts';
import { newColumnsState, toColumns, type ColumnsState } from './columns.ts';
import { newDetectState, runDetector, toDetectorInput, type DetectState } from './detect.ts';
import { newScreenState, screenRows, type ScreenState } from './screen.ts';
import { followSight, newSightState, type Sight, type SightState } from './sight.ts';
import { listTagIssues } from './tag-issues.ts';

/** Plain data to store and to pass with the next rows. Its fields are the engine's own. */
export interface ScoringState {
  readonly screen: ScreenState;
  readonly detect: DetectState;
  readonly columns: ColumnsState;
  readonly alarms: AlarmState;
  /** The detector's state as it scores an open alarm without the leading tag. */
  secondLook: unknown;
  /** These two are absent from a state of release 0.1.0. */
  tagAlarms?: TagAlarmState;
  sight?: SightState;
}

export interface ScoredRows extends ScoreColumns {
  readonly count: number;
  readonly times: Float64Array;
  /** 1 where the alarm rule holds. */
  readonly alarm: Uint8Array;
  /** Each alarm that these rows added to or ended. */
  readonly alarms: Alarm[];
  /** @deprecated Use `alarms`. */
  readonly episodes: Alarm[];
  /** Each tag's own alarm that these rows added to or ended, and each that is still open. Incidents are made of them. */
  readonly tagAlarms: TagAlarm[];
  readonly tagIssues: TagIssue[];
  readonly sight: Sight;
  readonly state: ScoringState;
}

export interface ScoreOptions {
  /** False gives no alarms, and saves scoring each row in alarm twice. Keep it the same along a state. */
  readonly explain?: boolean;
}

const newState = (model: ScoringModel): ScoringState => ({
  screen: newScreenState(model),
  detect: newDetectState(),
  columns: newColumnsState(model),
  alarms: newAlarmState(model),
  secondLook: undefined,
});

function checkDetector({ manifest }: Detector, { detector }: ScoringModel): void {
  const majors = [parseInt(manifest.version), ...(manifest.scoresMajors ?? [])];
  if (manifest.id === detector.id && majors.includes(parseInt(detector.version))) return;
  throw new InputError(
    `The model was trained with "${detector.id}" ${detector.version} and cannot be scored with "${manifest.id}" ${manifest.version}. Train it again.`,
  );
}

/** Scores rows, whose columns match by name. The result is the same however they are chunked. */
export function scoreRows(
  detector: Detector,
  model: ScoringModel,
  given: Rows,
  previous?: ScoringState,
  { explain = true }: ScoreOptions = {},
): ScoredRows {
  checkDetector(detector, model);
  const state = previous ? structuredClone(previous) : newState(model);
  const read = pickTags(given, model.tags);
  const rows = unwrapAngles(read, model.profiles);
  const screened = screenRows(model, rows, state.screen);
  const input = toDetectorInput(model, rows, screened, state.detect);
  const result = runDetector(detector, model, input.rows, state.detect);
  const columns = toColumns(model, screened, input, result, state.columns);
  const { alarm, tallies, alarmRows } = raiseAlarms(model, rows, columns, screened.starts, state.alarms);
  let tagAlarms: TagAlarm[] = [];
  if (explain) {
    const look = takeSecondLook(detector, model, { input: input.rows, result, alarmRows }, state.secondLook);
    state.secondLook = look.state;
    state.tagAlarms ??= newTagAlarmState(model);
    const scored = { rows, columns, alarm, starts: screened.starts, sources: input.sources, result, look };
    tagAlarms = followTags(model, scored, state.tagAlarms);
  }
  if (!state.alarms.open) state.secondLook = undefined;
  const alarms = (explain ? tallies : []).map((tally) =>
    describeAlarm(model, tally, tally === state.alarms.open),
  );
  return {
    count: rows.count,
    times: rows.times,
    ...columns,
    // An angle's expected value goes on the turn that it was read on.
    ...(rows !== read && {
      expected: columns.expected.map((value, cell) => value + (read.values[cell] - rows.values[cell] || 0)),
    }),
    alarm,
    alarms,
    episodes: alarms,
    tagAlarms,
    tagIssues: listTagIssues(rows, screened.tagStatus),
    sight: followSight(model, rows.times, screened, (state.sight ??= newSightState(model))),
    state,
  };
}
