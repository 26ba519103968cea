import type { Incident } from './incident.entity.ts';

/** How many times more severe an incident must become to come back from the shelf, or after closing. */
const WORSE_BY = 1.5;

/** The peak as a multiple of the limit, which compares across versions. A plugin's limit may be negative or zero. */
export function severityOf({ peakScore, limit }: Pick<Incident, 'peakScore' | 'limit'>): number {
  return Math.max(1, 1 + (peakScore - limit) / (Math.abs(limit) || 1));
}

export const isShelved = ({ shelvedUntil }: Pick<Incident, 'shelvedUntil'>): boolean =>
  shelvedUntil !== null && shelvedUntil.getTime() > Date.now();

/** Whether an incident that someone has put aside needs a new look. */
export function hasWorsened(before: Incident, now: Incident): boolean {
  const { setAsideAtSeverity, verdict, faultyTags, contributions } = now;
  if (setAsideAtSeverity === null || !(now.state === 'closed' || isShelved(now))) return false;
  // A broken sensor may read anything. What matters is another tag taking the lead from it.
  if (verdict === 'sensor-fault') {
    const leader = contributions.at(0)?.tag;
    return leader !== undefined && leader !== before.contributions.at(0)?.tag && !faultyTags.includes(leader);
  }
  return (
    (before.level === 'warning' && now.level === 'alarm') || severityOf(now) >= WORSE_BY * setAsideAtSeverity
  );
}
