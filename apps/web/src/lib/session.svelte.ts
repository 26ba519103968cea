import { api, unwrap, type Schemas } from './api.ts';
import { plant } from './plant.svelte.ts';
import { toProblem } from './problem.ts';

export type Permission = Schemas['Session']['permissions'][number];

let user = $state.raw<Schemas['Session']>();
let expired = $state(false);

async function enter(next: Schemas['Session']): Promise<void> {
  // Pages may then name any asset, and know the site's zone, without waiting.
  if (next.permissions.includes('read')) await plant.reload();
  [user, expired] = [next, false];
}

export const session = {
  get user(): Schemas['Session'] | undefined {
    return user;
  },
  get expired(): boolean {
    return expired;
  },
  /** Whether to offer an action. The server still decides, asset by asset. */
  can: (permission: Permission): boolean => user?.permissions.includes(permission) ?? false,
  /** Picks up the session that the browser already has, if any. */
  async resume(): Promise<void> {
    try {
      await enter(await unwrap(api.GET('/api/v1/session')));
    } catch (error) {
      if (toProblem(error).status !== 401) throw error;
    }
  },
  async signIn(username: string, password: string): Promise<void> {
    await enter(await unwrap(api.POST('/api/v1/session', { body: { username, password } })));
  },
  async signOut(): Promise<void> {
    await unwrap(api.DELETE('/api/v1/session'));
    // A fresh load leaves nothing of this user in memory.
    location.assign('/');
  },
};

api.use({
  onResponse({ response }) {
    if (response.status === 401 && user) [user, expired] = [undefined, true];
  },
});
