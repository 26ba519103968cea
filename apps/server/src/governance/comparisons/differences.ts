import { withLaterSettings } from '@prodrome/engine';
import { isDeepStrictEqual } from 'node:util';
import type { Version } from '../../modelling/versions/version.entity.ts';
import type { Comparison } from './comparisons.schemas.ts';

function leaves(value: unknown, path: string): [string, unknown][] {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return [[path, value]];
  return Object.entries(value).flatMap(([key, member]) => leaves(member, path ? `${path}.${key}` : key));
}

function fieldsOf({
  recipe,
  detectorVersion,
  ranges,
  exclusions,
  learned,
  memoryRows,
  limit,
  report,
}: Version): Map<string, unknown> {
  const { detector, tags, intervalMs, params } = recipe;
  const settings = withLaterSettings(recipe.settings);
  const how = { detector, detectorVersion, tags, intervalMs, params, settings };
  return new Map(
    leaves({ ...how, ranges, exclusions, learned, rowsUsed: report.rows.used, memoryRows, limit }, ''),
  );
}

/** Each setting in which two versions differ, by its dotted path. */
export function differencesOf(baseline: Version, candidate: Version): Comparison['differences'] {
  const [before, after] = [baseline, candidate].map((version) => {
    const fields = fieldsOf(version);
    if (baseline.recipe.detector === candidate.recipe.detector) return fields;
    // The parameters of two detectors have nothing to say to each other one by one.
    const others = [...fields].filter(([field]) => !field.startsWith('params.'));
    return new Map([...others, ['params', version.recipe.params]]);
  });
  return [...new Set([...before.keys(), ...after.keys()])]
    .map((field) => ({ field, baseline: before.get(field) ?? null, candidate: after.get(field) ?? null }))
    .filter((values) => !isDeepStrictEqual(values.baseline, values.candidate));
}
