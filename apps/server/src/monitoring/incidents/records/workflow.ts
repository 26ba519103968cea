import { ConflictException } from '@nestjs/common';
import type { Incident, State } from './incident.entity.ts';
import { isShelved } from './severity.ts';

export const ACTIONS = [
  'acknowledge',
  'investigate',
  'shelve',
  'unshelve',
  'close',
  'change-verdict',
  'reopen',
] as const;
export type Action = (typeof ACTIONS)[number];

type Subject = Pick<Incident, 'state' | 'shelvedUntil' | 'worsened'>;

interface Transition {
  /** The next state, for each state in which the action is allowed. */
  readonly moves: Partial<Record<State, State>>;
  /** Says why not, if something besides the state stands in the way. */
  readonly guard?: (incident: Subject) => string | false;
}

const STAY = { acknowledged: 'acknowledged', investigating: 'investigating' } as const;

const TRANSITIONS: Record<Action, Transition> = {
  acknowledge: {
    moves: { new: 'acknowledged', ...STAY, closed: 'closed' },
    guard: ({ state, worsened }) => state !== 'new' && !worsened && `is already ${state}`,
  },
  investigate: { moves: { new: 'investigating', acknowledged: 'investigating' } },
  shelve: { moves: { new: 'acknowledged', ...STAY } },
  unshelve: { moves: STAY, guard: (incident) => !isShelved(incident) && 'is not shelved' },
  close: { moves: { new: 'closed', acknowledged: 'closed', investigating: 'closed' } },
  'change-verdict': { moves: { closed: 'closed' } },
  reopen: { moves: { closed: 'investigating' } },
};

export function allowedActions(incident: Subject): Action[] {
  return ACTIONS.filter(
    (action) => TRANSITIONS[action].moves[incident.state] && !TRANSITIONS[action].guard?.(incident),
  );
}

export function nextState(incident: Subject & Pick<Incident, 'number' | 'closedBy'>, action: Action): State {
  const { moves, guard } = TRANSITIONS[action];
  const { state, number, closedBy } = incident;
  const [next, obstacle] = [moves[state], guard?.(incident)];
  if (next && !obstacle) return next;
  const cause = obstacle || (closedBy ? `was closed by ${closedBy}` : `is ${state}`);
  const others = allowedActions(incident).join(', ').replace('-', ' ');
  throw new ConflictException(`Incident ${number} ${cause}. What you can do: ${others}.`);
}
