import type { Schemas } from '../../lib/index.ts';

export type Step = 'withdraw' | 'retired' | 'reject' | 'submit' | 'approve' | 'shadow' | 'live';

interface Wording {
  label: string;
  effect: string;
  done: string;
  /** It moves the version on towards going live. */
  leads?: boolean;
}

/** In the order of their buttons. */
export const STEPS: Record<Step, Wording> = {
  withdraw: { label: 'Withdraw', effect: 'It becomes a draft again.', done: 'is a draft again' },
  retired: { label: 'Retire', effect: 'It stops scoring, and stays on record.', done: 'is retired' },
  reject: {
    label: 'Reject',
    effect: 'It cannot be deployed unless it is submitted again.',
    done: 'is rejected',
  },
  submit: {
    label: 'Submit for review',
    effect: 'It will wait under Approvals.',
    done: 'is in review',
    leads: true,
  },
  approve: { label: 'Approve', effect: 'Any engineer can then deploy it.', done: 'is approved', leads: true },
  shadow: {
    label: 'Run in shadow',
    effect: 'It will score the live data, open no incidents and notify nobody.',
    done: 'runs in shadow',
  },
  live: {
    label: 'Go live',
    effect: 'It will score new samples and open incidents. A version that is live now is retired.',
    done: 'is live',
    leads: true,
  },
};

/** Where one person may do it all, deploying takes the steps of review on its way. */
export function offeredSteps({
  state,
  actions,
  mayApprove,
  needsSecondPerson,
}: Schemas['VersionReview']): Step[] {
  const named: Record<string, string> = { promote: 'live', retire: 'retired' };
  const allowed = actions.map((action) => named[action] ?? action);
  if (mayApprove && !needsSecondPerson && (state === 'draft' || state === 'in-review'))
    allowed.push('shadow', 'live');
  return (Object.keys(STEPS) as Step[]).filter((step) => allowed.includes(step));
}

export const ORIGINS: Record<Schemas['Version']['origin'], string> = {
  training: 'Trained',
  retraining: 'Retrained',
  'memory-update': 'Memory update',
  'new-normal': 'New normal',
  import: 'Imported',
};

export const isBeforeLive = ({ state }: Schemas['Version']): boolean =>
  ['draft', 'in-review', 'approved', 'shadow'].includes(state);
