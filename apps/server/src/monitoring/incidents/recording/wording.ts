import type { Interruption } from '@prodrome/engine';
import { Zone } from '@prodrome/time';
import type { Incident, NamedContribution } from '../records/incident.entity.ts';

/** The latest deviation is worth its own mention once it is this many times the mean. */
const GROWN_BY = 1.25;

export type Account = Pick<
  Incident,
  'kind' | 'startedAt' | 'endedAt' | 'tagsPastLimit' | 'interruption' | 'interruptedAt'
>;

interface Story extends Account {
  /** The detector has not found the tag unusual, so it has no expected value. */
  readonly isOnlyPastLimit?: boolean;
  readonly alarmCount?: number;
}

const INTERRUPTIONS: Record<Interruption, (when: string) => string> = {
  stopped: (when) => `The machine stopped while in alarm at ${when}: a possible trip.`,
  'sensor-lost': (when) => `Its sensor was lost at ${when}, so the fault may still be there.`,
  'no-data': (when) => `There has been no usable data since ${when}, so the fault may still be there.`,
  'outside-range': (when) =>
    `The machine has run outside the trained range since ${when}, so the fault may still be there.`,
};

const REMARKS: Record<Incident['kind'], string> = {
  fault: '',
  change: 'That is the harmless direction.',
  'outside-range':
    'The model sees less there, or nothing. If the machine is healthy, close this as a new normal to teach it.',
};

/** An incident in a few words, and in a sentence or two, told by one of its tags. Times are in the site's zone. */
export function wordsFor(
  story: Story,
  subject: NamedContribution,
  timezone: string,
): Pick<Incident, 'title' | 'summary'> {
  const { kind, tagsPastLimit, isOnlyPastLimit, interruption, interruptedAt } = story;
  const { tag, label, direction } = subject;
  const isPastLimit = tagsPastLimit.includes(tag);
  const sentences = [
    whatHappened(story, subject, timezone),
    isPastLimit && !isOnlyPastLimit && 'It has passed its engineering limit.',
    interruption && interruptedAt && INTERRUPTIONS[interruption](momentOf(interruptedAt, timezone)),
    REMARKS[kind],
  ];
  return {
    title:
      kind === 'outside-range'
        ? `${label} ${sideOf(subject)} the trained range`
        : `${label} ${direction}${isPastLimit ? ', past its limit' : ''}`,
    summary: sentences.filter(Boolean).join(' '),
  };
}

const sideOf = ({ direction }: NamedContribution): string => (direction === 'high' ? 'above' : 'below');

function whatHappened(story: Story, subject: NamedContribution, timezone: string): string {
  const { kind, startedAt, endedAt, interruption, isOnlyPastLimit, alarmCount = 1 } = story;
  const { label, unit, deviation, actual, expected } = subject;
  const [run, when] = endedAt
    ? ['ran', `from ${between(startedAt, endedAt, timezone)}`]
    : ['has run', `since ${momentOf(startedAt, timezone)}`];
  const base =
    kind === 'outside-range' ? 'its trained range' : isOnlyPastLimit ? 'its engineering limit' : 'expected';
  const side = sideOf(subject);
  const latest = actual - expected;
  const growth =
    !endedAt && !interruption && latest / deviation > GROWN_BY
      ? `, and is now ${amount(latest, unit)} ${side}`
      : '';
  return `${label} ${run} ${amount(deviation, unit)} ${side} ${base}${alarmCount > 1 ? ', on and off,' : ''} ${when}${growth}.`;
}

const momentOf = (time: Date, zone: string): string => `${clockOf(time, zone)} on ${dayOf(time, zone)}`;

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
