import type { Episode } from '@prodrome/engine';
import { randomUUID } from 'node:crypto';

// Sorts a model's episodes into incidents. It goes by the data's times alone, and stores nothing.

/** An episode, and the version that found it. */
export interface Run {
  readonly versionId: string;
  readonly episode: Episode;
}

export interface Span {
  readonly from: number;
  readonly to: number;
}

/** An incident, as far as sorting needs to know it. */
export interface Case {
  readonly id: string;
  readonly versionId: string;
  /** A person has worked on it, so it is never merged away. */
  readonly touched: boolean;
  /** It has a verdict, so what was judged is never rewritten. It can only go on. */
  readonly judged: boolean;
  from: number;
  to: number;
  runs: Run[];
  changed: boolean;
  mergedInto?: Case;
}

export interface Sorting {
  readonly versionId: string;
  /** Alarms with no longer a pause between them are one incident. */
  readonly gapMs: number;
  /** Planned maintenance, without overlaps. */
  readonly quiet: readonly Span[];
}

export const spanOf = ({ start, lastAlarmAt }: Episode): Span => ({ from: start, to: lastAlarmAt });

export const areNear = (a: Span, b: Span, gapMs: number): boolean =>
  a.from <= b.to + gapMs && b.from <= a.to + gapMs;

const ended = (episode: Episode, at = episode.lastAlarmAt): Episode => ({
  ...episode,
  lastAlarmAt: at,
  end: at,
});

/** Takes in episodes as scoring moves forward. Giving the same ones again changes nothing. */
export function addEpisodes(
  cases: Case[],
  episodes: readonly Episode[],
  watermark: number,
  sorting: Sorting,
): void {
  for (const episode of episodes) place(cases, episode, sorting, false);
  // Scoring repeats an episode until it ends, so one that it has passed in silence is over.
  const starts = new Set(episodes.map(({ start }) => start));
  rewrite(cases, sorting.versionId, (old) =>
    old.end === null && old.lastAlarmAt < watermark && !starts.has(old.start) ? ended(old) : old,
  );
}

export function endEpisodes(cases: Case[], versionId: string): void {
  rewrite(cases, versionId, (old) => (old.end === null ? ended(old) : old));
}

/** Makes `episodes` the version's whole account of the range. */
export function replaceEpisodes(
  cases: Case[],
  range: Span,
  episodes: readonly Episode[],
  watermark: number,
  sorting: Sorting,
): void {
  const starts = new Set(episodes.map(({ start }) => start));
  rewrite(
    cases.filter(({ judged }) => !judged),
    sorting.versionId,
    (old) => (starts.has(old.start) ? old : outside(old, range)),
  );
  for (const episode of episodes) {
    const isCutShort = episode.end === null && range.to < watermark;
    place(cases, isCutShort ? ended(episode) : episode, sorting, !isCutShort);
  }
}

/** What is left of an episode when the range is taken from one of its ends. */
function outside(episode: Episode, { from, to }: Span): Episode | null {
  const [beginsBefore, endsAfter] = [episode.start < from, episode.lastAlarmAt > to];
  if (episode.lastAlarmAt < from || episode.start > to || (beginsBefore && endsAfter)) return episode;
  if (beginsBefore) return ended(episode, from - 1);
  return endsAfter ? { ...episode, start: to + 1 } : null;
}

function rewrite(
  cases: readonly Case[],
  versionId: string,
  change: (episode: Episode) => Episode | null,
): void {
  for (const each of cases) {
    each.runs = each.runs.flatMap((run) => {
      const episode = run.versionId === versionId ? change(run.episode) : run.episode;
      if (episode === run.episode) return [run];
      each.changed = true;
      return episode ? [{ versionId, episode }] : [];
    });
  }
}

function place(
  cases: Case[],
  episode: Episode,
  { versionId, gapMs, quiet }: Sorting,
  mayShrink: boolean,
): void {
  const span = spanOf(episode);
  const isSame = (run: Run): boolean => run.versionId === versionId && run.episode.start === episode.start;
  const holder = cases.find(({ runs }) => runs.some(isSame));
  const known = holder?.runs.find(isSame)?.episode;
  if (holder && known) {
    if (known.lastAlarmAt > episode.lastAlarmAt && (!mayShrink || holder.judged)) return;
    const isRepeat = known.lastAlarmAt === episode.lastAlarmAt && known.end === episode.end;
    if (isRepeat && (!mayShrink || holder.judged)) return;
    holder.runs = holder.runs.filter((run) => !isSame(run));
    holder.changed = true;
  }

  const near = cases
    .filter((each) => !each.mergedInto && (each === holder || areNear(each, span, gapMs)))
    .sort((a, b) => a.from - b.from);
  // Under maintenance an alarm can carry an incident on, but not begin one.
  const isQuiet = quiet.some(({ from, to }) => from <= span.from && span.to <= to);
  if (isQuiet && !near.some((each) => each === holder || each.from <= span.to)) return;
  if (near.length === 0) {
    const fresh = {
      id: randomUUID(),
      versionId,
      touched: false,
      judged: false,
      ...span,
      runs: [],
      changed: true,
    };
    cases.push(fresh);
    near.push(fresh);
  }
  const target = mergeBridged(near, versionId);
  if (target.judged && target !== holder && span.to <= target.to && episode.end !== null) return;
  take(target, [{ versionId, episode }], span);
}

/** An episode that reaches several incidents makes one of them, as far as that loses nobody's work. Returns the last. */
function mergeBridged(near: readonly Case[], versionId: string): Case {
  const fixed = near.filter((each) => each.touched || each.versionId !== versionId);
  const kept = fixed.length > 0 ? fixed : near.slice(0, 1);
  for (const each of near.filter((candidate) => !kept.includes(candidate))) {
    take(kept[0], each.runs, each);
    each.runs = [];
    each.mergedInto = kept[0];
  }
  return kept[kept.length - 1];
}

function take(target: Case, runs: readonly Run[], { from, to }: Span): void {
  target.runs = target.runs.concat(runs);
  target.from = Math.min(target.from, from);
  target.to = Math.max(target.to, to);
  target.changed = true;
}
