/** What a route can ask of its caller. */
export const PERMISSIONS = ['read', 'operate', 'approve', 'administer'] as const;
export type Permission = (typeof PERMISSIONS)[number];
