/** What every cookie of ours is set with. */
export const COOKIE = { path: '/', httpOnly: true, sameSite: 'lax', secure: 'auto' } as const;
