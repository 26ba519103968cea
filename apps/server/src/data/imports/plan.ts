import { statesUnit, unitConversion } from '@prodrome/readers';
import type { EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { tagNameInput } from '../tags/tags.schemas.ts';
import type { Destination, Import, Plan, Reading, TagMapping } from './import.entity.ts';
import type { ReadTag } from './read-tags.ts';
import { type Candidate, type Found, TagFinder } from './tag-finder.ts';

/** Works out where each name in the files goes, and in what unit. It leaves `replaced` uncounted, unless it must be 0. */
export async function planImport(
  manager: EntityManager,
  actor: Actor,
  { assetId, mapping }: Pick<Import, 'assetId' | 'mapping'>,
  reading: Reading,
): Promise<Plan> {
  const finder = await TagFinder.load(manager, actor, assetId);
  const entries = new Map(mapping.map((entry) => [entry.name, entry]));
  const units = new Map<string, Units>();
  const destinations: Destination[] = [];
  let foreign = 0;
  for (const read of reading.tags) {
    const entry = entries.get(read.name);
    if (entry?.tag === null || read.good + read.bad === 0) continue;
    const found = finder.find(read, entry?.tag ?? read.name, entry !== undefined);
    const { tag } = found;
    const tagUnits = units.get(tag.name);
    const { unit, valuesIn } = tagUnits?.valuesIn ? tagUnits : unitsOf(tag, read, entry);
    units.set(tag.name, { unit, valuesIn });
    if (tag.id === null) finder.setUnit(tag, unit);

    const refusal = refusalOf(actor, tag);
    const isOpen = refusal === undefined;
    const conversions = isOpen ? conversionsOf(read, tag, valuesIn) : { notices: [], refusal: undefined };
    const isForeign = isOpen && tag.assetId !== null && tag.assetId !== assetId;
    if (isForeign) foreign += read.good + read.bad;
    destinations.push({
      name: read.name,
      tag: tag.name,
      tagId: isOpen ? tag.id : null,
      assetId: isOpen ? tag.assetId : null,
      unit: isOpen ? unit : '',
      valuesIn: isOpen ? valuesIn : '',
      assumedUnit: isOpen ? tag.arrivesIn : '',
      importedAs: tag.id === null ? tag.importedAs : null,
      isForeign,
      isEmpty: isOpen && tag.firstSampleAt === null,
      replaced: tag.id === null || !isOpen ? 0 : null,
      notices: isOpen
        ? [
            ...noticesOnName(entry?.tag ?? read.name, found),
            ...conversions.notices,
            ...(unit === valuesIn
              ? []
              : [
                  `"${tag.name}" is labelled ${unit || 'with no unit'} in place of ${valuesIn}. Its values are not converted.`,
                ]),
          ]
        : [],
      error: refusal ?? conversions.refusal ?? null,
    });
  }
  return withTotal({ destinations, foreign });
}

export function withTotal({ destinations, foreign }: Omit<Plan, 'replaced'>): Plan {
  const replaced = destinations.reduce<number | null>(
    (sum, { replaced }) => (sum === null || replaced === null ? null : sum + replaced),
    0,
  );
  return { destinations, foreign, replaced };
}

/** Takes over the counts for each tag that is to get just what it was to get before. */
export function withCountsOf(plan: Plan, earlier: Plan | null): Plan {
  const byTag = ({ destinations }: Plan): Map<number | null, Destination[]> =>
    Map.groupBy(destinations, ({ tagId }) => tagId);
  const sourcesOf = (group: Destination[] = []): string =>
    JSON.stringify(group.map(({ name, valuesIn }) => [name, valuesIn]));
  const before = earlier ? byTag(earlier) : new Map<number | null, Destination[]>();
  const counts = new Map<string, number | null>();
  for (const [tagId, group] of byTag(plan)) {
    const counted = before.get(tagId) ?? [];
    if (tagId !== null && sourcesOf(group) === sourcesOf(counted))
      for (const { name, replaced } of counted) counts.set(name, replaced);
  }
  const destinations = plan.destinations.map((each) => ({
    ...each,
    replaced: counts.get(each.name) ?? each.replaced,
  }));
  return withTotal({ ...plan, destinations });
}

type Units = Pick<Destination, 'unit' | 'valuesIn'>;

/** A tag keeps its unit. One that has none takes the first file's, under the mapping's label if there is one. */
function unitsOf(tag: Candidate, read: ReadTag, entry: TagMapping | undefined): Units {
  if (statesUnit(tag.unit)) return { unit: tag.unit, valuesIn: tag.unit };
  const unit = entry?.unit ?? read.unit ?? '';
  return { unit, valuesIn: read.unit ?? unit };
}

function refusalOf(actor: Actor, { id, knownAs, assetId, isCalculated }: Candidate): string | undefined {
  if (!actor.can('operate', assetId)) return `You may not write to a tag named "${knownAs}".`;
  if (isCalculated) return `"${knownAs}" is a calculated tag, so it takes no samples.`;
  const problem = id === null && tagNameInput.safeParse(knownAs).error?.issues[0].message;
  return problem ? `"${knownAs}" cannot be a tag's name (${problem}). Map it to another.` : undefined;
}

function conversionsOf(read: ReadTag, tag: Candidate, to: string): { notices: string[]; refusal?: string } {
  const notices: string[] = [];
  for (const from of [read.unit ?? tag.arrivesIn, ...(read.otherUnits ?? [])]) {
    const conversion = unitConversion(from, to, read.name);
    if (conversion.kind === 'certain') notices.push(`"${read.name}" is converted from ${from} to ${to}.`);
    if (conversion.kind === 'uncertain') {
      const cure = `Store it as another tag or, if its values are in ${to}, declare that unit.`;
      return {
        notices,
        refusal: `"${read.name}" is in ${from}, and the tag "${tag.name}" in ${to}: ${conversion.reason}. ${cure}`,
      };
    }
  }
  return { notices };
}

function noticesOnName(name: string, { tag, by }: Found): string[] {
  if (name === tag.name) return [];
  const why = {
    name: 'its present name',
    spelling: 'another spelling of it',
    own: tag.id === null ? "since the plain name is another machine's" : "this machine's own tag",
  };
  return [`"${name}" is stored as "${tag.name}", ${why[by]}.`];
}
