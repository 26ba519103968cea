import type { EntityManager } from 'typeorm';
import { Asset } from '../../core/assets/asset.entity.ts';
import type { Version } from '../../modelling/versions/version.entity.ts';
import { Incident } from '../../monitoring/incidents/records/incident.entity.ts';
import { versionFacts } from '../../monitoring/incidents/records/version-facts.ts';
import type { MemoryUpdate } from '../learning/memory-update.entity.ts';
import { type Column, type Departure, departuresIn, periodsOf } from './periods.ts';
import { findingOf, questionOn } from './wording.ts';

export interface Asking {
  question: string | null;
  periods: { from: Date; to: Date; rows: number[]; finding: string; departures: Departure[] }[];
}

/** Puts a proposal as a question about periods. Nothing of it is stored, so it follows the tags' descriptions. */
export async function askAbout(
  manager: EntityManager,
  { assetId, incidentId, candidates, summary }: MemoryUpdate,
  { id, source, report }: Version,
): Promise<Asking> {
  if (candidates.length === 0) return { question: null, periods: [] };
  const { name } = await manager.findOneByOrFail(Asset, { id: assetId });
  const { tags } = await versionFacts(manager, id);
  const incident = incidentId ? await manager.findOneBy(Incident, { id: incidentId }) : null;
  const moved = incident?.contributions.slice(0, 1);
  const columns = summary.tags.map((tag): Column => {
    const { label = tag, unit = '', role = 'unused' } = tags.find((each) => each.tag === tag) ?? {};
    const { min = null, max = null } = report.tags.find((each) => each.tag === tag) ?? {};
    return { tag, label, unit, role, min, max };
  });
  const periods = periodsOf(candidates, source.intervalMs).map(({ from, to, rows }) => {
    const own = rows.map((row) => candidates[row]);
    const departures = departuresIn(own, columns, moved);
    return { from: new Date(from), to: new Date(to), rows, finding: findingOf(departures), departures };
  });
  return { question: questionOn(name, departuresIn(candidates, columns, moved), periods.length), periods };
}
