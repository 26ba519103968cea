import type { Incident } from './incident.entity.ts';

/** The peak as a multiple of the limit, which compares across versions. A plugin's limit may be negative or zero. */
export function severityOf({ peakScore, limit }: Pick<Incident, 'peakScore' | 'limit'>): number {
  return Math.max(1, 1 + (peakScore - limit) / (Math.abs(limit) || 1));
}

export const isShelved = ({ shelvedUntil }: Pick<Incident, 'shelvedUntil'>): boolean =>
  shelvedUntil !== null && shelvedUntil.getTime() > Date.now();

export const isSetAside = (incident: Pick<Incident, 'shelvedUntil' | 'verdict'>): boolean =>
  incident.verdict !== null || isShelved(incident);

/** For an incident that was set aside and needs a new look. Its verdict stands until a person changes it. */
export const BACK_IN_INBOX = { worsened: true, shelvedUntil: null } satisfies Partial<Incident>;
