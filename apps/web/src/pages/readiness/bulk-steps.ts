import { api, unwrap, type Schemas } from '../../lib/index.ts';

export type Row = Schemas['ModelReadiness'];

export interface Details {
  reason: string;
  ranges: Schemas['TimeRange'][];
}

export interface BulkStep {
  readonly label: string;
  readonly effect: string;
  readonly done: string;
  /** The id by which it is taken for this row, if it can be. */
  idOf(row: Row): string | null;
  take(ids: string[], details: Details): Promise<Schemas['BulkOutcome']>;
}

const versionIn =
  (...states: Row['state'][]): BulkStep['idOf'] =>
  ({ state, versionId, readiness }) =>
    states.includes(state) && readiness !== 'training' && readiness !== 'failed' ? versionId : null;

const transition =
  (action: 'submit' | 'approve'): BulkStep['take'] =>
  (versionIds, { reason }) =>
    unwrap(api.POST('/api/v1/bulk/transitions', { body: { versionIds, action, reason } }));

const deployment =
  (role: 'shadow' | 'live'): BulkStep['take'] =>
  (versionIds, { reason }) =>
    unwrap(api.POST('/api/v1/bulk/deployments', { body: { versionIds, role, reason } }));

/** In the order of their buttons. */
export const BULK_STEPS = {
  train: {
    label: 'Train',
    effect: 'Each gets a new draft version. Give a time in which all were healthy.',
    done: 'queued for training',
    idOf: ({ modelId, readiness }) => (readiness === 'training' ? null : modelId),
    take: (modelIds, { ranges }) =>
      unwrap(api.POST('/api/v1/bulk/trainings', { body: { modelIds, ranges } })),
  },
  submit: {
    label: 'Submit for review',
    effect: 'They will wait for an approver.',
    done: 'submitted',
    idOf: versionIn('draft'),
    take: transition('submit'),
  },
  approve: {
    label: 'Approve',
    effect: 'Any engineer can then deploy them.',
    done: 'approved',
    idOf: versionIn('in-review'),
    take: transition('approve'),
  },
  shadow: {
    label: 'Run in shadow',
    effect: 'They will score the live data, open no incidents and notify nobody.',
    done: 'put in shadow',
    idOf: versionIn('draft', 'in-review', 'approved'),
    take: deployment('shadow'),
  },
  live: {
    label: 'Go live',
    effect: 'They will score all that came after their healthy time, and open incidents.',
    done: 'made live',
    idOf: versionIn('draft', 'in-review', 'approved', 'shadow'),
    take: deployment('live'),
  },
} satisfies Record<string, BulkStep>;

export type StepName = keyof typeof BULK_STEPS;

export interface Refusal {
  readonly row: Row;
  readonly detail: string;
}
