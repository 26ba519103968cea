import type { TimeRange } from '@prodrome/sdk';
import type { BearingEntry } from '../../modelling/failure-log/failure-log.repository.ts';
import { barredBy, isCase, keptOut } from '../../modelling/failure-log/logged-time.ts';
import { rangeAt, rangesWithout } from '../../modelling/versions/ranges.ts';
import type { AnnotatedRange } from '../../modelling/versions/version.entity.ts';
import type { VersionTimes } from '../../modelling/versions/versions.repository.ts';
import type { RehearsalFindings } from './rehearsal.entity.ts';
import type { RehearsalSummary, RehearsalView, RehearsedFailure } from './rehearsal.schemas.ts';
import { inMs, overlapMs } from './rest-of-history.ts';

export interface Judgement extends Pick<RehearsalView, 'calls' | 'failures'> {
  readonly counts: Omit<RehearsalSummary, 'status' | 'error'>;
}

const meet = (one: TimeRange, other: TimeRange): boolean => one.from <= other.to && one.to >= other.from;

/** Holds a version's calls against what is known now: the failure log, and the confirmed faults. */
export function judgeRehearsal(
  version: VersionTimes,
  findings: RehearsalFindings,
  entries: readonly BearingEntry[],
  confirmed: readonly AnnotatedRange[],
): Judgement {
  const trained = rangesWithout(version.ranges, version.exclusions).map(inMs);
  const cases = entries.filter(isCase);
  const isLearned = (entry: BearingEntry): boolean =>
    trained.some((range) => meet(range, inMs(keptOut(entry))));
  const failures = cases.map((entry) => judgeFailure(entry, findings, isLearned(entry)));

  const known = [...entries.map(barredBy), ...confirmed];
  const explanations = findings.calls.map(({ from }) => rangeAt(from, known)?.reason ?? null);
  const unexplained = findings.calls.filter((_, index) => explanations[index] === null);
  const unhealthy = rangesWithout(known, []).map(inMs);
  const healthyShareOf = (stretch: TimeRange): number =>
    1 - sum(unhealthy, (range) => overlapMs(range, stretch)) / (stretch.to - stretch.from || 1);
  return {
    failures,
    calls: findings.calls.map((call, index) => ({
      ...call,
      from: new Date(call.from),
      to: new Date(call.to),
      explanation: explanations[index],
    })),
    counts: {
      calls: findings.calls.length,
      unexplainedCalls: unexplained.length,
      unexplainedAlarmMs: sum(unexplained, ({ alarmMs }) => alarmMs),
      loggedFailures: failures.length,
      testedFailures: failures.filter(({ outcome }) => outcome !== 'learned' && outcome !== 'not-watched')
        .length,
      caughtFailures: failures.filter(({ outcome }) => outcome === 'caught').length,
      learnedFailures: cases.filter(isLearned).length,
      runningMs: findings.runningMs,
      watchedMs: sum(findings.watched, ({ ms }) => ms),
      healthyMs: Math.round(sum(findings.watched, (stretch) => stretch.ms * healthyShareOf(stretch))),
    },
  };
}

const sum = <Item>(items: readonly Item[], of: (item: Item) => number): number =>
  items.reduce((total, item) => total + of(item), 0);

/** A call that was open before the run-up is no catch, or a version that always alarms would catch everything. */
function judgeFailure(
  entry: BearingEntry,
  { calls, watched }: RehearsalFindings,
  isLearned: boolean,
): RehearsedFailure {
  const { id, time, description } = entry;
  const { from, to } = inMs(keptOut(entry));
  const failure = { id, time, description, keptOut: keptOut(entry) };
  const tests = [
    ['caught', (call: TimeRange) => call.from >= from && call.from <= +time],
    ['already-open', (call: TimeRange) => call.from < from && call.to >= from],
    ['late', (call: TimeRange) => call.from > +time && call.from <= to],
  ] as const;
  for (const [outcome, test] of tests) {
    const call = calls.find((each) => each.kind === 'fault' && test(each));
    if (call) return { ...failure, outcome, leadMs: +time - call.from };
  }
  const wasWatched = watched.some((stretch) => meet(stretch, { from: (from + +time) / 2, to: +time }));
  return { ...failure, outcome: wasWatched ? 'missed' : isLearned ? 'learned' : 'not-watched', leadMs: null };
}
