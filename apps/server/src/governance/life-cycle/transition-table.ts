import type { Actor, Permission } from '../../core/access/actor.ts';
import type { Flag } from '../comparisons/comparisons.schemas.ts';
import type { Version, VersionState } from '../../modelling/versions/version.entity.ts';

/** What a guard may look at. */
export interface Attempt {
  readonly actor: Actor;
  readonly version: Version;
  readonly needsSecondPerson: boolean;
  /** All who had a hand in the version. */
  readonly authors: readonly string[];
  /** Which of its tags is no longer what it was made to read. */
  readonly brokenPin: string | null;
  readonly reason: string;
  readonly flags: readonly Flag[];
  readonly acknowledgeFlags: boolean;
}

export interface Refusal {
  readonly status: 400 | 403 | 409;
  readonly message: string;
}

type Guard = (attempt: Attempt) => Refusal | false;

const hasReason: Guard = ({ reason }) =>
  !reason.trim() && { status: 400, message: 'reason: say why, for the record.' };

const isSecondPerson: Guard = ({ needsSecondPerson, actor, authors }) =>
  needsSecondPerson &&
  (actor.userId === null || authors.includes(actor.name)) && {
    status: 403,
    message: `Here a second person must approve: a user who had no hand in the version${authors.length > 0 ? `, so not ${authors.join(' or ')}` : ''}.`,
  };

const readsWhatItPinned: Guard = ({ brokenPin }) => brokenPin !== null && { status: 409, message: brokenPin };

const knowsOfMissedFaults: Guard = ({ flags, acknowledgeFlags }) => {
  const misses = flags.filter(({ kind }) => kind === 'misses-fault').map(({ message }) => message);
  return (
    misses.length > 0 &&
    !acknowledgeFlags && {
      status: 409,
      message: `${misses.join(' ')} To approve it all the same, set acknowledgeFlags.`,
    }
  );
};

interface Rule {
  readonly from: readonly VersionState[];
  readonly to: VersionState;
  readonly permission: Permission;
  readonly guards?: readonly Guard[];
}

export const REVIEW_ACTIONS = ['submit', 'withdraw', 'approve', 'reject'] as const;
export const ACTIONS = [...REVIEW_ACTIONS, 'shadow', 'promote', 'roll-back', 'retire'] as const;
export type Action = (typeof ACTIONS)[number];

/** Only `approve` leads to a state from which a version can be deployed. */
export const TRANSITIONS: Record<Action, Rule> = {
  submit: { from: ['draft', 'rejected'], to: 'in-review', permission: 'operate' },
  withdraw: { from: ['in-review'], to: 'draft', permission: 'operate' },
  approve: {
    from: ['in-review'],
    to: 'approved',
    permission: 'approve',
    guards: [isSecondPerson, readsWhatItPinned, hasReason, knowsOfMissedFaults],
  },
  reject: { from: ['in-review'], to: 'rejected', permission: 'approve', guards: [hasReason] },
  shadow: {
    from: ['approved', 'live', 'retired'],
    to: 'shadow',
    permission: 'operate',
    guards: [readsWhatItPinned],
  },
  promote: {
    from: ['approved', 'shadow', 'retired'],
    to: 'live',
    permission: 'operate',
    guards: [readsWhatItPinned],
  },
  'roll-back': {
    from: ['shadow', 'retired'],
    to: 'live',
    permission: 'operate',
    guards: [readsWhatItPinned],
  },
  retire: { from: ['approved', 'shadow', 'live'], to: 'retired', permission: 'operate' },
};

const inWords = (state: VersionState): string => (state === 'draft' ? 'a draft' : state.replace('-', ' '));

/** Why the action may not be taken, or false if it may. */
export function refusalOf(action: Action, attempt: Attempt): Refusal | false {
  const { from, to, permission, guards = [] } = TRANSITIONS[action];
  const { number, state, assetId } = attempt.version;
  if (!attempt.actor.can(permission, assetId)) {
    const role = permission === 'approve' ? 'approver' : 'engineer';
    return {
      status: 403,
      message: `To ${action} a version takes the ${role} role on this part of the plant.`,
    };
  }
  if (state === to) return { status: 409, message: `Version ${number} is already ${inWords(state)}.` };
  if (!from.includes(state))
    return {
      status: 409,
      message: `Version ${number} is ${inWords(state)}. You can ${action} only one that is ${from.map(inWords).join(' or ')}.`,
    };
  return guards.map((guard) => guard(attempt)).find(Boolean) ?? false;
}
