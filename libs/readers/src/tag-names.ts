import { unitInName } from './cells/units.ts';
import { tidy } from './problem.ts';

/** Equal for names that differ only in case or spacing. A space between figures counts: "TI 1 12" is not "TI 11 2". */
export const tagKey = (name: string): string =>
  tidy(name, Infinity)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/ +/g, ' ')
    .replace(/(?<!\d) | (?!\d)/g, '');

/** As `tagKey`, and also equal for "Pressure (bar)", "Pressure [psi]" and "Pressure". */
export function tagKeyWithoutUnit(name: string): string {
  const unit = unitInName(name);
  const stem = unit === null ? name : name.slice(0, name.lastIndexOf(unit));
  return tagKey(unit === null ? stem : stem.replace(/(?:[[(（,]| \/| in)\s*$/, ''));
}

/**
 * Gives the known name for each of `names` that is another spelling of it. Distinct tags stay distinct: a name that is
 * itself known stays as it is, and no match is made where two names, or two known ones, could claim it.
 */
export function matchTagNames(
  names: Iterable<string>,
  known: Iterable<string>,
  keyOf: (name: string) => string = tagKey,
): Map<string, string> {
  const [given, existing] = [new Set(names), new Set(known)];
  const candidates = Map.groupBy(existing, (name) => keyOf(name));
  const matches = new Map<string, string>();
  for (const [key, group] of Map.groupBy(given, (name) => keyOf(name))) {
    const [candidate, ...rivals] = candidates.get(key) ?? [];
    if (candidate !== undefined && rivals.length === 0 && group.length === 1 && group[0] !== candidate)
      matches.set(group[0], candidate);
  }
  return matches;
}
