import type { ScoringModel } from '../model.ts';
import { canAlarm, isOut, ROW, TAG, type Interruption, type TagAlarm } from '../results.ts';
import { addEvidence } from './sensor-check.ts';
import { addReading, describeTagAlarm, type TagTally } from './tag-tally.ts';
import { breakTrack, holds, kindOf, newTracks, noteVerdict, openTally, type Track } from './tag-tracks.ts';
import {
  newVerdicts,
  OVER,
  readVerdicts,
  STIRRING,
  type ScoredChunk,
  type Verdicts,
  type VerdictState,
} from './tag-verdicts.ts';

const { abs, sign } = Math;

export interface TagAlarmState extends VerdictState {
  /** The detector's columns come first, in their order. */
  readonly tracks: readonly Track[];
  /** The first of the rows in a row that were over the limit, or NaN. */
  overSince: number;
}

export const newTagAlarmState = (model: ScoringModel): TagAlarmState => ({
  tracks: newTracks(model),
  residuals: new Float64Array(model.scaling.columns.length),
  rest: model.usualScore,
  restRows: 0,
  overSince: NaN,
});

interface Step {
  readonly model: ScoringModel;
  readonly chunk: ScoredChunk;
  readonly state: TagAlarmState;
  readonly verdicts: Verdicts;
  readonly touched: Set<TagTally>;
  row: number;
}

function interruptionOf({ model, chunk, row }: Step, { asks, position }: Track): Interruption | undefined {
  const status = chunk.columns.status[row];
  const cell = row * model.tags.length + position;
  if (status === ROW.stopped || status === ROW.settling) return 'stopped';
  const isLost =
    asks === 'limit' ? !Number.isFinite(chunk.rows.values[cell]) : isOut(chunk.columns.tagStatus[cell]);
  if (status === ROW['no-data'] && (isLost || asks !== 'limit')) return 'no-data';
  if (isLost) return 'sensor-lost';
  return asks === 'deviation' && !canAlarm(status, model.judgesTags) ? 'outside-range' : undefined;
}

/** The bound that a value has passed, of its engineering limits or its trained range, and on which side. */
function boundOf({ model, chunk, row }: Step, { asks, position }: Track): { side: number; bound: number } {
  const cell = row * model.tags.length + position;
  const value = chunk.rows.values[cell];
  const { min, max } = model.profiles[position];
  if (asks === 'outside-range') {
    const isOutside = chunk.columns.tagStatus[cell] === TAG['outside-range'];
    return { side: !isOutside ? 0 : value > max ? 1 : -1, bound: value > max ? max : min };
  }
  for (const { tag, low = -Infinity, high = Infinity } of model.settings.engineeringLimits) {
    if (tag !== model.tags[position]) continue;
    if (value > high || value < low)
      return value > high ? { side: 1, bound: high } : { side: -1, bound: low };
  }
  return { side: 0, bound: value };
}

/** Takes in one verdict. `isWanted` is false while the alarm rule keeps this kind of alarm down. */
function advance(step: Step, track: Track, verdict: number, isWanted: boolean, isCarried: boolean): void {
  const { model, chunk, row, touched } = step;
  const { onDelay, offDelay } = model.settings.alarm;
  const time = chunk.rows.times[row];
  noteVerdict(track, verdict, time);
  const { open, overRows } = track;
  const delayMs = track.asks === 'outside-range' ? model.settings.incidents.outsideRangeMs : 0;
  const hasLasted = abs(overRows) >= onDelay && abs(overRows) * model.intervalMs >= delayMs;
  if (open) {
    const isDown = open.kind === 'deviation' && !isWanted;
    open.interruption = null;
    // Under the limit is not yet healthy: a tag that scores itself must come well back before its alarm ends.
    const lingers = model.judgesTags && track.asks === 'deviation' && open.sign * verdict >= STIRRING;
    const isHeld = holds(open, verdict) || (isCarried && open.kind === 'deviation' && open.quiet < offDelay);
    open.quiet = isHeld && !isDown ? 0 : isDown ? offDelay : open.quiet + 1;
    const hasTurned = hasLasted && sign(overRows) !== open.sign;
    if (open.warmUp > 0) open.warmUp--;
    if (!hasTurned && (lingers || open.warmUp > 0 || open.quiet < offDelay)) return;
    track.open = null;
  }
  if (hasLasted && (isWanted || kindOf(model, track, overRows) !== 'deviation'))
    touched.add(openTally(model, track, sign(overRows), track.overSince));
}

/** An alarm of all tags together, or of the sequential test, goes to the tag that has most to do with it. */
function blameWorst(step: Step): void {
  const { model, chunk, state, verdicts, row, touched } = step;
  const { columns, rows } = chunk;
  const position = columns.topTag[row];
  const track = state.tracks[model.scaling.columns.indexOf(position)] as Track | undefined;
  if (!track) return;
  const column = state.tracks.indexOf(track);
  const side =
    sign(verdicts.moves[column]) || sign(columns.contributions[row * rows.tags.length + position]) || 1;
  const start = Number.isNaN(state.overSince) ? rows.times[row] : state.overSince;
  if (track.open?.kind === 'deviation') track.open.quiet = 0;
  else if (!track.open && kindOf(model, track, side) === 'deviation')
    touched.add(openTally(model, track, side, start));
}

function record(step: Step, counted: readonly Track[]): void {
  const { model, chunk, state, verdicts, row } = step;
  const { rows, columns } = chunk;
  const offset = row * model.tags.length;
  const tagsOut = model.tags.filter((_, position) => isOut(columns.tagStatus[offset + position]));
  const limit = columns.limit[row];
  const scoreOf = (track: Track): number =>
    track.asks === 'deviation' ? verdicts.scores[state.tracks.indexOf(track)] : limit;
  for (const track of counted) {
    const tally = track.open as TagTally;
    const column = state.tracks.indexOf(track);
    const leads = counted.every(
      (other) => other.open?.kind !== tally.kind || scoreOf(other) <= scoreOf(track),
    );
    const isFault = tally.kind === 'deviation';
    addReading(model, tally, {
      time: rows.times[row],
      actual: rows.values[offset + track.position],
      expected: track.asks === 'deviation' ? verdicts.expected[column] : boundOf(step, track).bound,
      score: isFault && leads ? Math.max(scoreOf(track), columns.score[row]) : scoreOf(track),
      limit,
      leads,
      tagsOut,
    });
    if (isFault)
      addEvidence(
        tally.evidence,
        verdicts.statistic,
        column === verdicts.leader ? verdicts.without : verdicts.statistic,
      );
  }
}

function followRow(step: Step, isJudged: boolean): void {
  const { model, chunk, state, verdicts, row } = step;
  const { tracks } = state;
  const time = chunk.rows.times[row];
  const isInAlarm = chunk.alarm[row] === 1;
  if (!isJudged || !chunk.columns.exceeds[row] || chunk.starts[row]) state.overSince = NaN;
  if (isJudged && chunk.columns.exceeds[row] && Number.isNaN(state.overSince)) state.overSince = time;
  // While no one tag is over, the alarm is still that of the tags which raised it.
  const isCarried =
    isInAlarm &&
    !verdicts.moves.some(
      (move, column) => abs(move) === OVER && kindOf(model, tracks[column], move) === 'deviation',
    );
  let hasOpen = false;
  for (let index = 0; index < tracks.length; index++) {
    const track = tracks[index];
    const cause = interruptionOf(step, track);
    if (cause || chunk.starts[row]) breakTrack(model, track);
    if (cause && track.open && track.open.interruption?.cause !== cause) {
      track.open.interruption = { cause, since: time };
      if (cause === 'stopped') track.open.stoppedAt = time;
    }
    if (cause) continue;
    const verdict = track.asks === 'deviation' ? verdicts.moves[index] : OVER * boundOf(step, track).side;
    if (verdict !== 0 || track.stirSign !== 0 || track.open)
      advance(step, track, verdict, isInAlarm, isCarried);
    hasOpen ||= track.open !== null;
  }
  if (!hasOpen && !isInAlarm) return;
  const isCounted = ({ open }: Track): boolean =>
    open !== null &&
    !open.interruption &&
    (open.quiet === 0 ||
      (open.kind === 'deviation' && open.warmUp === 0 && open.quiet < model.settings.alarm.offDelay));
  // The score takes some rows to forget a tag whose sensor has died, and those are no other tag's fault.
  const isFading = ({ open }: Track): boolean =>
    time - (open?.interruption?.since ?? -Infinity) <= (open?.warmUp ?? 0) * model.intervalMs;
  const explains = (track: Track): boolean =>
    track.open?.kind === 'deviation' && (isCounted(track) || isFading(track));
  if (isInAlarm && !tracks.some(explains)) blameWorst(step);
  record(step, tracks.filter(isCounted));
}

/** Follows each tag's own alarms through a chunk. Advances the state. */
export function followTags(model: ScoringModel, chunk: ScoredChunk, state: TagAlarmState): TagAlarm[] {
  const { rows, columns, sources, look } = chunk;
  const stillOpen = (): TagTally[] => state.tracks.flatMap(({ open }) => open ?? []);
  const touched = new Set(rows.count > 0 ? stillOpen() : []);
  const step = { model, chunk, state, touched, verdicts: newVerdicts(model.scaling.columns.length), row: 0 };
  for (let row = 0, scored = 0, looked = 0; row < rows.count; row++) {
    const isJudged = canAlarm(columns.status[row], model.judgesTags);
    const isLooked = look.alarmRows[looked]?.row === row;
    if (chunk.starts[row]) state.residuals.fill(0);
    if (isJudged)
      readVerdicts(model, chunk, { row, scored, looked: isLooked ? looked : -1 }, state, step.verdicts);
    step.row = row;
    followRow(step, isJudged);
    if (sources[scored] === row) scored++;
    if (isLooked) looked++;
  }
  const open = new Set(stillOpen());
  return [...touched]
    .filter(({ rows: count }) => count > 0)
    .map((tally) => describeTagAlarm(model, tally, open.has(tally)))
    .sort((a, b) => a.start - b.start);
}
