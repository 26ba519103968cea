import type { BlindSpell, Reason } from './blind-spell.entity.ts';

const MAX_NAMED = 8;

export interface SpellWords {
  readonly title: string;
  readonly explanation: string;
  readonly remedy: string;
}

const UNWATCHED = 'The machine is not being watched.';
const MEND_CLOCK = 'Check the clock, the time zone and the unit of time of the source that sends them.';

const WORDS: Record<Reason, (tags: string, error: string) => [string, string, string]> = {
  'no-samples': () => [
    'No new samples',
    `None of its tags has had a new sample for a while. ${UNWATCHED}`,
    'Check the connector or the historian. If the machine is out of service, plan a maintenance window.',
  ],
  'clock-ahead': () => [
    'Samples are stamped in the future',
    'Samples arrive under times that have yet to come. None is scored before its time, so a fault is seen late or never.',
    MEND_CLOCK,
  ],
  'clock-behind': () => [
    'Samples are stamped in the past',
    `Samples arrive, but all under times that have been scored already or are far older. ${UNWATCHED}`,
    MEND_CLOCK,
  ],
  'samples-late': () => [
    'Samples arrive late',
    'Even the newest samples are old, so a fault is seen only long after it begins.',
    'Check the clock of the source, and whether the connector or the historian has a backlog.',
  ],
  'bad-values': () => [
    'Every value is bad',
    `Samples arrive, but no tag has a good value. ${UNWATCHED}`,
    "Look at the samples' quality, and check the link between the instruments and the historian or the connector.",
  ],
  'tags-out': (tags) => [
    'Too many tags are out',
    `These are missing, stuck or muted: ${tags}. Too few are left to judge by. ${UNWATCHED}`,
    'Repair them or end their mutes, or train a version without them. If the machine has stopped, give the model a running condition.',
  ],
  'running-in-doubt': () => [
    'Cannot tell whether it runs',
    'The running condition has no good value, and the other tags are far from healthy running. That is a stop or a large fault.',
    "Look at the machine, and check the running condition's tag. If that is stored only on change, set the tag to hold its value, and retrain.",
  ],
  settling: () => [
    'It never settles',
    `The machine keeps stopping before its settling time is over. ${UNWATCHED}`,
    "Shorten the model's settling time, or check whether the running condition flickers.",
  ],
  unfamiliar: () => [
    'Unlike anything it has learned',
    'The detector declines to judge these readings. That is a new way of running, or a large fault.',
    'Look at the machine. If it is healthy, train a version that includes this time.',
  ],
  'running-tag-dead': (tags) => [
    'Running tag reads zero',
    `The other tags show the machine running, against ${tags}. The model goes by the others.`,
    'Repair the sensor, and mute it until then. If the condition is right, turn on "Always believe a stop" in the model, and train it again.',
  ],
  'sensor-dead': (tags) => [
    'Sensor out',
    `Missing or stuck for a long time: ${tags}. The other tags are still watched, but a fault that shows only here would be missed.`,
    'Repair the sensor, and mute it until then.',
  ],
  'scoring-failed': (_, error) => [
    'Scoring fails',
    `${error} ${UNWATCHED}`,
    'It is tried again every 10 minutes. If it keeps failing, roll back to an earlier version or train a new one.',
  ],
  'scoring-behind': () => [
    'Scoring has stalled',
    'Samples are arriving but are not being scored in time.',
    'Check that a worker is running and has processor time to spare, and read its log.',
  ],
};

export const titleOf = (reason: Reason): string => WORDS[reason]('', '')[0];

export function wordsOf({ reason, tags, error }: Pick<BlindSpell, 'reason' | 'tags' | 'error'>): SpellWords {
  const more = tags.length > MAX_NAMED ? ` and ${tags.length - MAX_NAMED} more` : '';
  const sentence = (error ?? '').replace(/(?<![.!?])$/, '.');
  const [title, explanation, remedy] = WORDS[reason](tags.slice(0, MAX_NAMED).join(', ') + more, sentence);
  return { title, explanation, remedy };
}
