/** From the least to the most. */
export const ROLES = ['viewer', 'engineer', 'approver', 'administrator'] as const;
export type Role = (typeof ROLES)[number];
