import { isPartial } from '../../monitoring/blindness/blind-spell.entity.ts';
import { titleOf } from '../../monitoring/blindness/wording.ts';
import type { LiveModelRow } from '../../monitoring/incidents/records/live-models.repository.ts';
import { isSilent } from '../../monitoring/scoring/silence.ts';
import type { LatestScore } from '../../monitoring/scoring/watch.entity.ts';
import { HEALTH_STATES, type HealthState, type Machine, type ModelState } from './fleet.schemas.ts';

const STATE_OF_ROW: Record<LatestScore['status'], HealthState> = {
  ok: 'healthy',
  degraded: 'healthy',
  'outside-range': 'outside-trained-range',
  stopped: 'stopped',
  settling: 'stopped',
  'no-data': 'no-data',
};

export function modelState(model: LiveModelRow, now: number): ModelState {
  const { modelId, versionId, name, fault, error, intervalMs, latest, spell } = model;
  const tagsMuted = model.tagsMuted ?? [];
  const silent = isSilent(latest, intervalMs, now);
  const blind = spell
    ? { id: spell.id, title: titleOf(spell.reason), partial: isPartial(spell.reason) }
    : null;
  const quiet =
    !latest || silent || error || blind?.partial === false ? 'no-data' : STATE_OF_ROW[latest.status];
  const tagsThatAre = (...statuses: string[]): string[] =>
    (latest?.tagIssues ?? []).filter(({ status }) => statuses.includes(status)).map(({ tag }) => tag);
  return {
    modelId,
    versionId,
    name,
    fault,
    error,
    tagsMuted,
    // A feed or a sensor that dies must not hide an alarm, nor leave a machine looking healthy.
    state: fault && fault.interruption !== 'stopped' ? fault.level : latest?.alarm ? 'warning' : quiet,
    ratio: latest?.limit && latest.score !== null ? latest.score / latest.limit : null,
    lastRowAt: latest && new Date(latest.time),
    silent,
    blind,
    tagsOut: tagsThatAre('missing', 'stuck').filter((tag) => !tagsMuted.includes(tag)),
    tagsOutsideRange: tagsThatAre('outside-range'),
  };
}

export const byState = (a: { state: HealthState }, b: { state: HealthState }): number =>
  HEALTH_STATES.indexOf(a.state) - HEALTH_STATES.indexOf(b.state);

/** Alarms, then incidents that wait for a person, then the rest. Scores play no part, so rows keep their places. */
export function worstFirst(a: Machine, b: Machine): number {
  const tier = ({ state, incidentCount }: Machine): number =>
    state === 'alarm' || state === 'warning' ? 0 : incidentCount > 0 ? 1 : 2;
  return tier(a) - tier(b) || byState(a, b) || Math.sign(b.incidentCount) - Math.sign(a.incidentCount);
}
