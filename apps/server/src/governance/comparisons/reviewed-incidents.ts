import type { EntityManager } from 'typeorm';
import type { Incident, Verdict } from '../../monitoring/incidents/records/incident.entity.ts';
import { verdictRange, latestWithVerdict } from '../../monitoring/incidents/records/reviewed.ts';
import type { ReplayedIncident } from './comparisons.schemas.ts';

/** Of faults, and again of healthy incidents. */
const MOST_INCIDENTS = 50;

/** The model's latest incidents whose verdict says whether it should have alarmed, newest first. */
export async function reviewedIncidents(
  manager: EntityManager,
  { modelId }: { modelId: string },
): Promise<Omit<ReplayedIncident, 'candidate' | 'baseline'>[]> {
  const latest = (...verdicts: Verdict[]): Promise<Incident[]> =>
    latestWithVerdict(manager, modelId, verdicts, MOST_INCIDENTS);
  return [...(await latest('confirmed-fault')), ...(await latest('false-alarm', 'new-normal'))]
    .sort((a, b) => +b.startedAt - +a.startedAt)
    .map((incident) => ({
      incidentId: incident.id,
      title: `${incident.failureMode || incident.title} (incident ${incident.number})`,
      isFault: incident.verdict === 'confirmed-fault',
      ...verdictRange(incident),
    }));
}
