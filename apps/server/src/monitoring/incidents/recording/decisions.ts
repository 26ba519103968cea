import { type TagAlarm, isSameMove, greatest } from '@prodrome/engine';
import { DAY_MS, HOUR_MS } from '@prodrome/sdk';
import type { Incident } from '../records/incident.entity.ts';
import type { CoveredMove, Scope } from '../records/scope.ts';
import type { VersionFacts } from '../records/version-facts.ts';
import { type HeldAlarm, type IncidentDraft, alarmsOf, isOpen, longestPause, mainAlarms } from './drafts.ts';

// How far a verdict or a shelving reaches: over the problem that the person saw, and nothing else.

/** How many times further from expected a tag must go to bring its incident back. */
const WORSE_BY = 1.5;
/** A shorter pause is a flicker, and no repair. */
const FLICKER_MS = HOUR_MS / 2;
const FLICKER_ROWS = 10;

const { abs, max, min } = Math;

const isAlike = (a: CoveredMove | TagAlarm, b: CoveredMove | TagAlarm): boolean =>
  a.kind === b.kind && isSameMove(a, b);

const sizeOf = ({
  kind,
  tag,
  direction,
  deviation,
  lateDeviation,
  peakDeviation,
}: TagAlarm): CoveredMove => ({
  ...{ kind, tag, direction },
  size: max(abs(deviation), abs(lateDeviation)),
  peak: abs(peakDeviation),
});

/** Sizes never fall from one decision to the next, or a fault that swings with load would come back at each swing. */
export function scopeOf(held: readonly HeldAlarm[], earlier: Scope | null): Scope | null {
  const last = greatest(held, ({ alarm }) => alarm.lastAlarmAt);
  if (!last) return earlier;
  const alarms = alarmsOf({ alarms: held });
  const shown = [...mainAlarms(held), ...alarms.filter(isOpen)];
  const all = [...(earlier?.moves ?? []), ...shown.map(sizeOf)];
  return {
    at:
      earlier?.at ??
      alarms.reduce((at, { interruption }) => max(at, interruption?.since ?? at), last.alarm.lastAlarmAt),
    versionId: last.versionId,
    wasInAlarm: alarms.some(isOpen),
    moves: [...Map.groupBy(all, ({ kind, direction, tag }) => `${kind} ${direction} ${tag}`).values()].map(
      (alike) => alike.reduce((a, b) => ({ ...a, size: max(a.size, b.size), peak: max(a.peak, b.peak) })),
    ),
  };
}

/** A fault counts as repaired once it has gone: by the time of its verdict, over a stop, or for longer than it used to. */
function wasRepaired(
  draft: IncidentDraft,
  { wasInAlarm }: Scope,
  next: TagAlarm,
  intervalMs: number,
): boolean {
  const before = alarmsOf(draft).filter(({ start }) => start <= next.start);
  const last = greatest(before, ({ end }) => end ?? Infinity);
  if (!last || last.end === null || last.end >= next.start) return false;
  const usualPause = max(FLICKER_MS, FLICKER_ROWS * intervalMs, min(DAY_MS, 2 * longestPause(before)));
  return (
    !wasInAlarm || (last.stoppedAt ?? -Infinity) > last.lastAlarmAt || next.start - last.end > usualPause
  );
}

/** Whether an incident may take a further alarm. One that it may not take is news, and opens another. */
export function covers(
  draft: IncidentDraft,
  alarm: TagAlarm,
  versionId: string,
  intervalMs: number,
): boolean {
  const { scope, verdict } = draft;
  if (!scope) return true;
  if (!scope.moves.some((move) => isSameMove(move, alarm))) return false;
  // A version that has learned the new level measures from there.
  if (verdict === 'new-normal') return draft.alarms.some((held) => held.versionId === versionId);
  return (
    !(verdict === 'confirmed-fault' || verdict === 'sensor-fault') ||
    !wasRepaired(draft, scope, alarm, intervalMs)
  );
}

/** The alarm, if any, that has outgrown a decision: clearly larger, past a limit, or kept up by the next version. */
export function outgrown(
  changed: readonly HeldAlarm[],
  scope: Scope,
  { verdict, faultyTags }: Pick<Incident, 'verdict' | 'faultyTags'>,
  { tags }: Pick<VersionFacts, 'tags'>,
): TagAlarm | undefined {
  const hasOutgrown = ({ alarm, versionId, orphaned }: HeldAlarm): boolean => {
    // A broken sensor may read anything.
    if (orphaned || alarm.lastAlarmAt <= scope.at || faultyTags.includes(alarm.tag)) return false;
    if (verdict === 'new-normal' && versionId !== scope.versionId) return true;
    const seen = scope.moves.find((move) => isAlike(move, alarm));
    if (!seen) return true;
    const band = tags.find(({ tag }) => tag === alarm.tag)?.band;
    const noise = band ? (band.high - band.low) / 2 : 0;
    const now = sizeOf(alarm);
    return (['size', 'peak'] as const).some((by) => now[by] > max(WORSE_BY * seen[by], seen[by] + noise));
  };
  return greatest(changed.filter(hasOutgrown), ({ alarm }) => alarm.peakScore)?.alarm;
}
