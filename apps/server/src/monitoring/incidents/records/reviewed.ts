import { HOUR_MS, type TimeRange } from '@prodrome/sdk';
import { type EntityManager, Any, IsNull, MoreThanOrEqual, Not } from 'typeorm';
import { storeRange } from '../../../modelling/versions/ranges.ts';
import type { AnnotatedRange } from '../../../modelling/versions/version.entity.ts';
import { Incident, type Verdict } from './incident.entity.ts';

// What reviews tell the rest of the server. The caller has checked that its actor may read the asset.

export interface ConfirmedFault extends TimeRange<Date> {
  readonly incidentId: string;
  readonly number: number;
  readonly modelId: string;
  readonly failureMode: string;
  /** The tags that moved, most first. */
  readonly tags: string[];
}

/** The time that a verdict speaks of. */
export function verdictRange({ verdictFrom, verdictTo, startedAt, lastAlarmAt }: Incident): TimeRange<Date> {
  return { from: verdictFrom ?? startedAt, to: verdictTo ?? lastAlarmAt };
}

/**
 * An incident's time and the time just before it. A fault grows before it is seen, and a slow one for longer, so that
 * margin is the incident's own length, from an hour to a day. It is an hour where a reviewer has said when it began.
 */
export function doubtfulRange(incident: Incident): TimeRange<Date> {
  const { from, to } = verdictRange(incident);
  const [start, last] = [incident.startedAt.getTime(), incident.lastAlarmAt.getTime()];
  // An alarm whose sensor never comes back never ends, so there the reviewer's word on its end is taken.
  const isOver = incident.endedAt ?? (incident.interruption && incident.verdictTo);
  const margin = incident.verdictFrom ? HOUR_MS : Math.min(24 * HOUR_MS, Math.max(HOUR_MS, last - start));
  return {
    from: new Date(Math.min(start, from.getTime()) - margin),
    to: new Date(Math.max(last, to.getTime(), isOver ? -Infinity : Date.now())),
  };
}

const confirmedOn = (manager: EntityManager, ...assetIds: string[]): Promise<Incident[]> =>
  manager.find(Incident, {
    where: { assetId: Any(assetIds), verdict: 'confirmed-fault' },
    order: { startedAt: 'ASC' },
  });

/** The faults that a backtest of the asset should find, oldest first. */
export async function confirmedFaults(manager: EntityManager, assetId: string): Promise<ConfirmedFault[]> {
  return (await confirmedOn(manager, assetId)).map((incident) => ({
    incidentId: incident.id,
    number: incident.number,
    modelId: incident.modelId,
    failureMode: incident.failureMode,
    tags: incident.contributions.map(({ tag }) => tag),
    ...verdictRange(incident),
  }));
}

const faultRange = (incident: Incident): AnnotatedRange =>
  storeRange({
    ...doubtfulRange(incident),
    reason: `Confirmed fault: ${incident.failureMode} (incident ${incident.number})`,
  });

/** What no model of the asset may learn from. */
export async function faultRanges(manager: EntityManager, assetId: string): Promise<AnnotatedRange[]> {
  return (await confirmedOn(manager, assetId)).map(faultRange);
}

export async function faultRangesByAsset(
  manager: EntityManager,
  assetIds: readonly string[],
): Promise<Map<string, AnnotatedRange[]>> {
  const byAsset = Map.groupBy(await confirmedOn(manager, ...assetIds), ({ assetId }) => assetId);
  return new Map([...byAsset].map(([assetId, incidents]) => [assetId, incidents.map(faultRange)]));
}

/** Time that nobody has called healthy, and that a model must not take up by itself. */
export async function unsettledRanges(manager: EntityManager, assetId: string): Promise<AnnotatedRange[]> {
  const incidents = await manager.find(Incident, {
    where: [
      { assetId, kind: 'fault', state: Not('closed') },
      { assetId, verdict: 'no-action' },
      { assetId, kind: 'fault', worsened: true },
    ],
    order: { startedAt: 'ASC' },
  });
  return incidents.map((incident) =>
    storeRange({ ...doubtfulRange(incident), reason: `Incident ${incident.number}` }),
  );
}

/** Newest first. */
export function latestWithVerdict(
  manager: EntityManager,
  modelId: string,
  verdicts: Verdict[],
  most: number,
): Promise<Incident[]> {
  return manager.find(Incident, {
    where: { modelId, verdict: Any(verdicts) },
    order: { startedAt: 'DESC' },
    take: most,
  });
}

/** The lock keeps the verdict from changing before the transaction ends. */
export function lockNewNormal(manager: EntityManager, modelId: string, id: string): Promise<Incident | null> {
  return manager.findOne(Incident, {
    where: { id, modelId, verdict: 'new-normal' },
    lock: { mode: 'pessimistic_read' },
  });
}

/** The model's incidents and changes that were in alarm from a time on. */
export function incidentsSince(manager: EntityManager, modelId: string, from: Date): Promise<Incident[]> {
  return manager.findBy(Incident, [
    { modelId, retracted: false, lastAlarmAt: MoreThanOrEqual(from) },
    { modelId, endedAt: IsNull() },
  ]);
}
