import type { ScoringModel } from '../model.ts';
import type { TagAlarmKind } from '../results.ts';
import { newTagTally, type TagTally } from './tag-tally.ts';
import { HOLDING, OVER, STIRRING } from './tag-verdicts.ts';

/** Rows that the slowest of a detector's short averages needs to find a standing fault again after a break. */
const WARM_UP_ROWS = 24;

/** One question asked of one tag on every row. The detector's question gives deviations and changes. */
export interface Track {
  readonly asks: Exclude<TagAlarmKind, 'change'>;
  /** A position in the model's tags. */
  readonly position: number;
  /** Rows in a row for which the tag has been over, negative when low, and the time of the first. */
  overRows: number;
  overSince: number;
  /** Since when it has been stirring, and which way. */
  stirSince: number;
  stirSign: number;
  open: TagTally | null;
}

export function newTracks({ tags, profiles, scaling, settings }: ScoringModel): Track[] {
  const track = (asks: Track['asks'], position: number): Track => ({
    asks,
    position,
    overRows: 0,
    overSince: 0,
    stirSince: 0,
    stirSign: 0,
    open: null,
  });
  const limited = settings.incidents.onEngineeringLimits ? settings.engineeringLimits : [];
  return [
    ...scaling.columns.map((position) => track('deviation', position)),
    ...scaling.columns
      .filter((position) => profiles[position].role === 'context')
      .map((position) => track('outside-range', position)),
    ...[...new Set(limited.map(({ tag }) => tag))].map((tag) => track('limit', tags.indexOf(tag))),
  ];
}

export function kindOf({ profiles }: ScoringModel, { asks, position }: Track, sign: number): TagAlarmKind {
  const isHarmless = profiles[position].harmful === (sign < 0 ? 'high' : 'low');
  return asks === 'deviation' && isHarmless ? 'change' : asks;
}

/** Counts a verdict towards raising an alarm. */
export function noteVerdict(track: Track, verdict: number, time: number): void {
  const sign = Math.sign(verdict);
  if (sign !== track.stirSign || Math.abs(verdict) < STIRRING) track.stirSince = time;
  track.stirSign = sign;
  // A calm track keeps no trace of its past, so that a replay of late data can see its effect die away.
  if (sign === 0) track.stirSince = track.overSince = 0;
  if (Math.abs(verdict) < OVER || sign * track.overRows < 0) track.overRows = 0;
  if (Math.abs(verdict) < OVER) return;
  if (track.overRows === 0) track.overSince = time;
  track.overRows += sign;
}

export function openTally(model: ScoringModel, track: Track, sign: number, start: number): TagTally {
  const since = track.stirSign === sign ? Math.min(start, track.stirSince) : start;
  const { position } = track;
  const kind = kindOf(model, track, sign);
  return (track.open = newTagTally(model, { kind, position, sign: sign < 0 ? -1 : 1, since, start }));
}

export const holds = ({ sign }: TagTally, verdict: number): boolean => sign * verdict >= HOLDING;

/** After a break the detector starts afresh, so its first quiet rows do not show that the tag is healthy. */
export function breakTrack({ settings, smoothRows }: ScoringModel, track: Track): void {
  if (track.asks !== 'outside-range') track.overRows = 0;
  if (track.open && track.asks === 'deviation')
    track.open.warmUp = WARM_UP_ROWS + 2 * smoothRows + settings.alarm.onDelay;
}
