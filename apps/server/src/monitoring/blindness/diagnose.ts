import { HOUR_MS } from '@prodrome/sdk';
import { type BlindSpell, type Reason, type SpellKind, isPartial } from './blind-spell.entity.ts';
import type { SymptomsRow } from './symptoms.repository.ts';

/** In multiples of the patience. Rows that are judged late, or without one sensor, are still of some use. */
const LATE_AFTER = 3;
const DEAD_AFTER = 4;

export type Finding = Pick<BlindSpell, 'reason' | 'tags' | 'error' | 'since'>;

const found = (reason: Reason, since: number, tags: readonly string[] = []): Finding => ({
  reason,
  since: new Date(since),
  tags: [...tags],
  error: null,
});

const latestOf = (...times: (Date | null)[]): number =>
  Math.max(...times.map((time) => (time ? +time : -Infinity)));

/** A watch that goes through history is far behind by right. One that has scored the present must keep up with it. */
const hasFallenBehind = ({ now, watermark, deployedAt, silenceMs }: SymptomsRow): boolean =>
  watermark > deployedAt && +now - +watermark > LATE_AFTER * silenceMs;

const hasRowWaiting = ({ next, now }: SymptomsRow): boolean => next !== null && next <= now;

const hasBacklog = (watch: SymptomsRow): boolean =>
  hasRowWaiting(watch) && Math.min(+watch.now, latestOf(watch.newest)) - +watch.watermark > watch.patienceMs;

function inScoring(watch: SymptomsRow): Finding | undefined {
  const { now, error, scoredAt, deployedAt, next, newest, received, patienceMs, watermark } = watch;
  if (error !== null) return { ...found('scoring-failed', latestOf(scoredAt, deployedAt)), error };
  if (!hasRowWaiting(watch)) return undefined;
  // A live sample has waited since its own time, and old history since it was received.
  const since = latestOf(scoredAt, deployedAt, next, +now - latestOf(newest) > HOUR_MS ? received : null);
  if (+now - since > patienceMs) return found('scoring-behind', since);
  const isFeedCurrent = +now - latestOf(newest) < patienceMs;
  return isFeedCurrent && hasFallenBehind(watch) ? found('scoring-behind', +watermark) : undefined;
}

/** Whether samples come, and under times that make new rows. */
function inArrival(watch: SymptomsRow): Finding | undefined {
  const { now, scoredAt, deployedAt, watermark, newest, received, silenceMs, patienceMs, ahead } = watch;
  const heardAt = latestOf(received, deployedAt);
  if (+now - heardAt > silenceMs) return found('no-samples', heardAt);
  const movedAt = latestOf(scoredAt, deployedAt, watermark);
  // The last samples before a feed dies may fall short of a row, so those do not count.
  if (!hasRowWaiting(watch) && +now - movedAt > silenceMs && heardAt - movedAt > silenceMs / 2)
    return found(latestOf(newest) > +now ? 'clock-ahead' : 'clock-behind', movedAt);
  // Such samples are scored once their time has come, and then pass for the present.
  if (ahead >= 0.5) return found('clock-ahead', +now);
  const isFeedLate = +now - latestOf(newest) > patienceMs;
  return isFeedLate && hasFallenBehind(watch) ? found('samples-late', +watermark) : undefined;
}

/** What the engine could not see in the rows. An open spell needs no patience: it lasts until they are judged again. */
function inRows({ latest, patienceMs, muted }: SymptomsRow, open: Finding | undefined): Finding | undefined {
  if (!latest?.sight) return undefined;
  const { unjudged, tagsOut, overruled } = latest.sight;
  if (unjudged && (unjudged.lastedMs >= patienceMs || (open && !isPartial(open.reason)))) {
    const tags = unjudged.cause === 'tags-out' ? tagsOut.map(({ tag }) => tag) : [];
    return found(unjudged.cause, unjudged.since, tags);
  }
  const isOutNow = (name: string): boolean => latest.tagIssues.some(({ tag }) => tag === name);
  const wasTold = (tag: string): boolean =>
    open !== undefined && isPartial(open.reason) && open.tags.includes(tag);
  const dead = tagsOut.filter(
    ({ tag, lastedMs }) =>
      !muted.includes(tag) &&
      (overruled.includes(tag) || wasTold(tag) || (lastedMs >= DEAD_AFTER * patienceMs && isOutNow(tag))),
  );
  if (dead.length === 0) return undefined;
  const tags = dead.map(({ tag }) => tag);
  const reason = tags.every((tag) => overruled.includes(tag)) ? 'running-tag-dead' : 'sensor-dead';
  return found(reason, Math.min(...dead.map(({ since }) => since)), tags);
}

function inFeed(watch: SymptomsRow, open: Finding | undefined): Finding | undefined {
  const finding = inArrival(watch);
  if (finding) return finding;
  // Rows of the past say nothing of the present, and samples that have yet to be scored may be bad.
  if (hasBacklog(watch) || watch.scoredAt === null) return open;
  return inRows(watch, open) ?? (open?.reason === 'no-samples' && hasRowWaiting(watch) ? open : undefined);
}

/** Why the watch is blind now in this way, if it is. `open` is the spell of that kind which it is in. */
export function diagnose(
  kind: SpellKind,
  watch: SymptomsRow,
  open: Finding | undefined,
): Finding | undefined {
  return kind === 'scoring' ? inScoring(watch) : inFeed(watch, open);
}

/** Whether it is another matter than the open spell, which whoever acknowledged that has not seen. */
export const isNews = (finding: Finding, open: Finding): boolean =>
  isPartial(finding.reason) !== isPartial(open.reason) ||
  (isPartial(finding.reason) && finding.tags.some((tag) => !open.tags.includes(tag)));
