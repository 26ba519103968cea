import { DAY_MS } from '@prodrome/sdk';
import type { ModelHealth } from './model-health.schemas.ts';

const YEAR_MS = 365 * DAY_MS;
/** Alarms come in runs, so their rate scatters widely even when all is well. */
const TOO_MANY_ALARMS = { timesExpected: 3, atLeast: 0.01 };
const TOO_MUCH_OUTSIDE = 0.1;
const TOO_LITTLE_WATCHED = 0.9;

const percent = (share: number): string => `${Number((100 * share).toPrecision(2))}%`;

export function concernsOf(
  { alarmRate, expectedAlarmRate, outsideRange, ageMs, missingTags, watched }: Omit<ModelHealth, 'concerns'>,
  { error, doubts }: { error: string | null; doubts: readonly string[] },
): ModelHealth['concerns'] {
  const concerns: ModelHealth['concerns'] = [];
  const add = (kind: ModelHealth['concerns'][number]['kind'], message: string): number =>
    concerns.push({ kind, message });
  if (error) add('failing', `Scoring fails: ${error}`);
  if (watched !== null && watched < TOO_LITTLE_WATCHED)
    add('unwatched', `Watched for only ${percent(watched)} of its running time.`);
  if (
    alarmRate !== null &&
    alarmRate > Math.max(TOO_MANY_ALARMS.atLeast, TOO_MANY_ALARMS.timesExpected * expectedAlarmRate)
  )
    add(
      'alarm-rate',
      `In alarm ${percent(alarmRate)} of the time, against ${expectedAlarmRate > 0 ? percent(expectedAlarmRate) : 'none'} in training. Review its incidents.`,
    );
  if (outsideRange !== null && outsideRange > TOO_MUCH_OUTSIDE)
    add(
      'outside-range',
      `Outside its trained range ${percent(outsideRange)} of the time. Update its memory, or retrain it.`,
    );
  if (missingTags.length > 0) add('missing-tags', `Missing or stuck: ${missingTags.join(', ')}.`);
  for (const reason of doubts) add('doubtful-rows', `It learned from time that is now in doubt: ${reason}`);
  if (ageMs > YEAR_MS) add('age', 'The newest row that it learned from is over a year old.');
  return concerns;
}
