import { DAY_MS, type TimeRange } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';
import { storeRange } from '../versions/ranges.ts';
import type { AnnotatedRange } from '../versions/version.entity.ts';
import { type BearingEntry, entriesBearingOn } from './failure-log.repository.ts';
import type { EntryFacts } from './log-entry.entity.ts';

/** Bearings, seals and fouling give way over days to weeks. A longer run-up would leave little of a troubled machine's history. */
const RUN_UP_DAYS = 14;
/** It covers the whole of a day that is logged without its hour. */
const OUTAGE_MS = DAY_MS;

/** From the first signs until the machine was back in service, with a stated guess for either that is not logged. */
export function keptOut({ kind, time, firstSignsAt, backInServiceAt }: EntryFacts): TimeRange<Date> {
  return {
    from: firstSignsAt ?? new Date(+time - (kind === 'failure' ? RUN_UP_DAYS * DAY_MS : 0)),
    to: backInServiceAt ?? new Date(+time + OUTAGE_MS),
  };
}

/** A failure of the machine or of a part of it, which its models should have seen coming. */
export const isCase = ({ kind, isOwn }: BearingEntry): boolean => isOwn && kind === 'failure';

export function barredBy(entry: BearingEntry): AnnotatedRange {
  const { kind, time, firstSignsAt, description, isOwn } = entry;
  // A unit's trip says nothing of its machines' health before, and its text may not be theirs to read.
  if (!isOwn)
    return storeRange({ from: time, to: keptOut(entry).to, reason: 'Logged outage of the plant above it' });
  const runUp = firstSignsAt
    ? ', from its first signs'
    : kind === 'failure'
      ? `, and the ${RUN_UP_DAYS} days before`
      : '';
  return storeRange({
    ...keptOut(entry),
    reason: `Logged ${kind}${runUp}${description && `: ${description}`}`,
  });
}

/** What the log keeps from the models of an asset, oldest first. */
export async function loggedRanges(manager: EntityManager, assetId: string): Promise<AnnotatedRange[]> {
  return (await entriesBearingOn(manager, [assetId])).map(barredBy);
}

/** Why an entry's times cannot be, if they cannot. */
export function faultInTimes({ kind, time, firstSignsAt, backInServiceAt }: EntryFacts): string | undefined {
  // A day's grace allows for a wrong zone or clock.
  if (+time > Date.now() + DAY_MS)
    return `The ${kind} lies in the future. Work that is still to come belongs under Maintenance.`;
  if (firstSignsAt && firstSignsAt > time) return `The first signs come after the ${kind}.`;
  if (backInServiceAt && backInServiceAt < time) return `It is back in service before the ${kind}.`;
  // It would keep all that is still to come from every model.
  if (backInServiceAt && +backInServiceAt > Date.now() + 366 * DAY_MS)
    return 'It is back in service over a year from now. Leave that time empty if it is not known.';
  return undefined;
}
