import { Zone } from '@prodrome/time';
import type { Incident } from '../records/incident.entity.ts';
import type { Findings } from './findings.ts';

/** The latest deviation is worth its own mention once it is this many times the mean. */
const GROWN_BY = 1.25;

/** An incident in a few words, and in a sentence. Times are in the site's zone. */
export function wordsFor(
  { contributions, startedAt, endedAt }: Pick<Findings, 'contributions' | 'startedAt' | 'endedAt'>,
  timezone: string,
): Pick<Incident, 'title' | 'summary'> {
  const [run, when] = endedAt
    ? ['ran', `from ${between(startedAt, endedAt, timezone)}`]
    : ['has run', `since ${clockOf(startedAt, timezone)} on ${dayOf(startedAt, timezone)}`];
  const leader = contributions.at(0);
  if (!leader) return { title: 'Unusual behaviour', summary: `The score ${run} over its limit ${when}.` };

  const { label, unit, direction, deviation, actual, expected } = leader;
  const title = `${label} ${direction}`;
  // A tag that swings both ways has a mean that says nothing.
  if (!((direction === 'high' ? deviation : -deviation) > 0))
    return { title, summary: `${label} ${endedAt ? 'strayed' : 'has strayed'} from expected ${when}.` };
  const side = direction === 'high' ? 'above' : 'below';
  const latest = actual - expected;
  const growth =
    !endedAt && latest / deviation > GROWN_BY ? `, and is now ${amount(latest, unit)} ${side}` : '';
  return { title, summary: `${label} ${run} ${amount(deviation, unit)} ${side} expected ${when}${growth}.` };
}

function amount(value: number, unit: string): string {
  const size = Math.abs(value);
  const digits = size >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 2 };
  return `${size.toLocaleString('en', digits)} ${unit}`.trim();
}

const clockOf = (time: Date, zone: string): string => Zone.of(zone).format(time.getTime()).slice(11, 16);

function dayOf(time: Date, zone: string): string {
  const wall = new Date(Zone.of(zone).toWall(time.getTime()));
  return wall.toLocaleDateString('en-GB', { timeZone: 'UTC', day: 'numeric', month: 'short' });
}

function between(from: Date, to: Date, zone: string): string {
  const [firstDay, lastDay] = [dayOf(from, zone), dayOf(to, zone)];
  return `${clockOf(from, zone)}${firstDay === lastDay ? '' : ` on ${firstDay}`} to ${clockOf(to, zone)} on ${lastDay}`;
}
