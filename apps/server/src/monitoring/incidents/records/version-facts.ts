import { type IncidentRules, type TagReport, incidentRules, withLaterSettings } from '@prodrome/engine';
import type { EntityManager } from 'typeorm';
import type { ScoreLayout } from '../../../data/timeseries/score-source.ts';
import { versionContext } from '../../../modelling/versions/versions.repository.ts';

export interface TagFacts extends Pick<TagReport, 'tag' | 'role' | 'band'> {
  readonly id: number;
  /** What people call it. */
  readonly label: string;
  readonly signal: string;
  readonly unit: string;
  readonly limits: { readonly low: number | null; readonly high: number | null };
}

/** What it takes to put a version's numbers into words and pictures. */
export interface VersionFacts {
  readonly layout: ScoreLayout;
  readonly intervalMs: number;
  readonly rules: IncidentRules;
  readonly onEngineeringLimits: boolean;
  readonly timezone: string;
  /** In the order of a score's arrays. */
  readonly tags: readonly TagFacts[];
}

export async function versionFacts(manager: EntityManager, versionId: string): Promise<VersionFacts> {
  const { source, scales, settings, reports, timezone, current } = await versionContext(manager, versionId);
  const prefix = sharedPrefix(source.tags.map(({ name }) => name));
  const tags = source.tags.map(({ id, name, unit: trainedUnit }): TagFacts => {
    const now = current?.find((tag) => tag.id === id);
    const { role = 'unused', band = null } = reports.find(({ tag }) => tag === name) ?? {};
    const { low = null, high = null } = settings.engineeringLimits.find(({ tag }) => tag === name) ?? {};
    const unit = now?.unit || trainedUnit;
    const label = now?.description.trim() || withoutUnit(name, unit);
    const signal = withoutUnit(name.startsWith(prefix) ? name.slice(prefix.length) : name, unit);
    return { id, tag: name, label, signal, unit, role, band, limits: { low, high } };
  });
  const { intervalMs } = source;
  const complete = withLaterSettings(settings);
  return {
    layout: { versionId, source, scales },
    intervalMs,
    rules: incidentRules({ settings: complete, intervalMs }),
    onEngineeringLimits: complete.incidents.onEngineeringLimits,
    timezone,
    tags,
  };
}

function withoutUnit(name: string, unit: string): string {
  const suffix = [`(${unit})`, `[${unit}]`].find((form) => name.endsWith(form));
  return (suffix && name.slice(0, -suffix.length).trim()) || name;
}

/** The longest start, up to a separator, that most of the names share. A few tags are often borrowed from elsewhere. */
export function sharedPrefix(names: readonly string[]): string {
  const counts = new Map<string, number>();
  for (const name of names) {
    for (const { index } of name.matchAll(/[._:/\\ -]/g)) {
      const start = name.slice(0, index + 1);
      counts.set(start, (counts.get(start) ?? 0) + 1);
    }
  }
  return [...counts]
    .filter(([, count]) => count > 1 && count > names.length / 2)
    .reduce((longest, [start]) => (start.length > longest.length ? start : longest), '');
}
