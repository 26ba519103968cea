import { session, toastError } from '../../lib/index.ts';
import { review, type Incident } from './review.ts';

export type Command = Exclude<Incident['actions'][number], 'change-verdict'> | 'assign' | 'take';

/** A step that needs more from the user, and so waits in a dialog. */
export interface Pending {
  command: 'close' | 'shelve' | 'assign';
  incidents: Incident[];
}

export interface Triage {
  readonly pending: Pending | undefined;
  readonly ondone: () => unknown;
  ask(pending: Pending): void;
  dismiss(): void;
  /** Does it to those of the incidents that allow it. */
  run(command: Command, incidents: readonly Incident[]): Promise<void>;
}

export const COMMAND_KEYS: Record<string, { command: Command; label: string } | undefined> = {
  a: { command: 'acknowledge', label: 'Acknowledge' },
  i: { command: 'investigate', label: 'Investigate' },
  m: { command: 'take', label: 'Assign to me' },
  s: { command: 'shelve', label: 'Shelve' },
  c: { command: 'close', label: 'Close with a verdict' },
};

export const allows = ({ actions }: Incident, command: Command): boolean =>
  command === 'assign' || command === 'take' ? actions.length > 0 : actions.includes(command);

/** What the inbox and the incident page share: commands, and the dialog that `TriageDialog` shows for them. */
export function triage(ondone: () => unknown): Triage {
  let pending = $state.raw<Pending>();
  return {
    get pending() {
      return pending;
    },
    ask: (next) => (pending = next),
    dismiss: () => (pending = undefined),
    ondone,
    async run(command, all) {
      const incidents = all.filter((incident) => allows(incident, command));
      if (incidents.length === 0) return;
      if (command === 'close' || command === 'shelve' || command === 'assign') {
        pending = { command, incidents };
        return;
      }
      const step =
        command === 'take'
          ? { action: 'assign' as const, assigneeId: session.user?.userId }
          : { action: command };
      await review(incidents, step, ondone).catch(toastError);
    },
  };
}

const KEYS_OFF = 'prodrome.keys-off';

/** Single keys get in the way of speech input, so they can be turned off. */
export const shortcuts = {
  get on(): boolean {
    return localStorage.getItem(KEYS_OFF) === null;
  },
  set on(on: boolean) {
    if (on) localStorage.removeItem(KEYS_OFF);
    else localStorage.setItem(KEYS_OFF, 'yes');
  },
};

/** The key, if it is meant as a command and not as typing. */
export function commandKey({ key, target, ctrlKey, metaKey, altKey }: KeyboardEvent): string | undefined {
  const isTyping =
    target instanceof Element && target.matches('input:not([type=checkbox]), textarea, select');
  const isFree = !(isTyping || ctrlKey || metaKey || altKey || document.querySelector('dialog[open]'));
  return isFree && shortcuts.on ? key : undefined;
}
