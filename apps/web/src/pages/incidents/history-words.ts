import { formatTime, type Schemas } from '../../lib/index.ts';
import { INTERRUPTIONS, VERDICTS } from './review.ts';

type Activity = Schemas['IncidentActivity'];

const verdictOf = ({ verdict, value }: Activity['details']): string =>
  [verdict && VERDICTS[verdict].label.toLowerCase(), value].filter(Boolean).join(': ');

const WORDS: Record<Activity['kind'], string | ((details: Activity['details']) => string)> = {
  opened: 'opened the incident',
  escalated: 'raised it from warning to alarm',
  worsened: 'brought it back, because it got worse',
  recurred: 'found it in alarm again',
  interrupted: ({ cause = 'no-data', at }) =>
    `noted: ${INTERRUPTIONS[cause].toLowerCase()}, at ${formatTime(at)}`,
  'returned-to-normal': 'found it back to normal',
  retracted: 'no longer finds the alarm, after late data',
  restored: 'finds the alarm again, after late data',
  acknowledge: 'acknowledged it',
  investigate: 'began to investigate',
  shelve: ({ until }) => `shelved it until ${formatTime(until)}`,
  unshelve: 'took it off the shelf',
  close: (details) => `closed it as ${verdictOf(details)}`,
  'change-verdict': (details) => `changed the verdict to ${verdictOf(details)}`,
  reopen: 'reopened it',
  assign: ({ value }) => `assigned it to ${value ?? 'nobody'}`,
  'work-order': ({ value }) => (value ? `recorded work order ${value}` : 'removed the work order'),
  comment: 'wrote',
  picture: ({ value }) => `attached ${value}`,
  'remove-picture': ({ value }) => `removed ${value}`,
};

/** What follows the name of whoever did it. */
export function wordsOf({ kind, details }: Activity): string {
  const words = WORDS[kind];
  return typeof words === 'string' ? words : words(details);
}
