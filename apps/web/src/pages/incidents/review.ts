import type { operations } from '@prodrome/client';
import { api, formatNumber, plural, toast, toMs, unwrap, type Schemas } from '../../lib/index.ts';

export type Incident = Schemas['Incident'];
export type Verdict = Schemas['Verdict'];
export type IncidentsQuery = NonNullable<operations['listIncidents']['parameters']['query']>;
export type Step = Omit<operations['reviewIncidents']['requestBody']['content']['application/json'], 'ids'>;

export interface StepDialogProps {
  incidents: readonly Incident[];
  ondone: () => unknown;
  onclose: () => void;
}

export const VERDICTS: Record<Verdict, { label: string; effect: string }> = {
  'confirmed-fault': {
    label: 'Confirmed fault',
    effect: 'Models will not learn from this time, and new versions are tested on it.',
  },
  'new-normal': {
    label: 'New normal operation',
    effect: 'The machine is healthy. A candidate version learns this, and goes to approval.',
  },
  'sensor-fault': {
    label: 'Sensor fault',
    effect: "The sensor's readings over this time are marked as bad.",
  },
  'false-alarm': { label: 'False alarm', effect: 'Nothing was wrong. It counts against this version.' },
  'no-action': {
    label: 'No action needed',
    effect: 'A known cause, such as a test. The model is neither taught nor blamed.',
  },
};

const DONE: Record<Step['action'], string> = {
  acknowledge: 'acknowledged',
  investigate: 'under investigation',
  assign: 'assigned',
  shelve: 'shelved',
  unshelve: 'taken off the shelf',
  close: 'closed',
  reopen: 'reopened',
};

/** The most that the server takes in one call. */
const BATCH = 200;
const REFUSALS_SHOWN = 3;

export const nameOf = (incidents: readonly Incident[]): string =>
  incidents.length === 1 ? `incident ${incidents[0].number}` : plural(incidents.length, 'incident');

export const durationOf = ({ startedAt, lastAlarmAt }: Incident): number =>
  toMs(lastAlarmAt) - toMs(startedAt);

/** One that is barely over must not read as "1×". */
export const severityText = ({ severity }: Incident): string =>
  `${formatNumber(severity, severity < 1.1 ? 3 : 2)}× alarm threshold`;

/** Its data has ended or its machine has stopped, so what it says is not of the present. */
export const isStale = ({ lastAlarmAt, interruption }: Incident): boolean =>
  interruption !== null || Date.now() - toMs(lastAlarmAt) > 3_600_000;

export const isUnseen = ({ state, worsened }: Incident): boolean => state === 'new' || worsened;

/** Takes one step with each incident. Says how many went through, and throws what was refused. */
export async function review(
  incidents: readonly Incident[],
  step: Step,
  ondone: () => unknown,
): Promise<void> {
  const results: Schemas['BulkResult'][] = [];
  try {
    for (let start = 0; start < incidents.length; start += BATCH) {
      const ids = incidents.slice(start, start + BATCH).map(({ id }) => id);
      results.push(await unwrap(api.POST('/api/v1/incidents/bulk', { body: { ...step, ids } })));
    }
  } finally {
    await ondone();
  }
  const done = incidents.filter(({ id }) => results.some((result) => result.done.includes(id)));
  if (done.length > 0) toast(`${nameOf(done).replace(/^i/, 'I')} ${DONE[step.action]}.`);
  const causes = new Set(results.flatMap(({ refused }) => refused.map(({ detail }) => detail)));
  if (causes.size > 0) throw new Error([...causes].slice(0, REFUSALS_SHOWN).join(' '));
}

export const INTERRUPTIONS: Record<Schemas['Interruption'], string> = {
  stopped: 'Stopped in alarm',
  'sensor-lost': 'Sensor lost in alarm',
  'no-data': 'No data in alarm',
  'outside-range': 'Left the trained range in alarm',
};
