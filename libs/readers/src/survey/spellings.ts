import { listed, quoted } from '../problem.ts';
import { tagKey } from '../tag-names.ts';

/** The spellings that share a key, and how their samples follow one another. */
interface Family {
  readonly members: Spelling[];
  latest?: Spelling;
  latestTime: number;
  switches: number;
  sharedTimes: number;
}

export class Spelling {
  readonly name: string;
  readonly key: string;
  count = 0;
  first = Infinity;
  last = -Infinity;
  private readonly family: Family;

  constructor(name: string, family: Family) {
    this.name = name;
    this.key = tagKey(name);
    this.family = family;
  }

  get hasRival(): boolean {
    return this.family.members.length > 1;
  }

  addSample(time: number): void {
    const { family } = this;
    this.count++;
    if (time < this.first) this.first = time;
    if (time > this.last) this.last = time;
    if (family.latest && family.latest !== this) {
      family.switches++;
      if (time === family.latestTime) family.sharedTimes++;
    }
    family.latest = this;
    family.latestTime = time;
  }
}

/** Two series that run side by side are two tags, however alike their names. */
function runSideBySide({ members, switches, sharedTimes }: Family): boolean {
  if (
    members.some(({ count }) => count === 0) ||
    sharedTimes > Math.min(...members.map(({ count }) => count)) / 2
  )
    return true;
  const overlaps = (one: Spelling, other: Spelling): boolean =>
    Math.min(one.last, other.last) - Math.max(one.first, other.first) >
    Math.min(one.last - one.first, other.last - other.first) / 2;
  return switches < members.length && members.slice(1).some((member) => overlaps(members[0], member));
}

/** Finds the names in a file that differ only in case or spacing, and are one tag. */
export class SpellingSurvey {
  private readonly families = new Map<string, Family>();

  of(name: string): Spelling {
    const key = tagKey(name);
    const family = this.families.get(key) ?? { members: [], latestTime: NaN, switches: 0, sharedTimes: 0 };
    this.families.set(key, family);
    const known = family.members.find((member) => member.name === name);
    return known ?? family.members[family.members.push(new Spelling(name, family)) - 1];
  }

  /** Gives each other spelling the commonest one. Names that are known as distinct tags stay so. */
  settle(knownTags: readonly string[] = []): { names: Map<string, string>; notice?: string } {
    const known = new Set(knownTags);
    const names = new Map<string, string>();
    for (const family of this.families.values()) {
      if (
        family.members.length === 1 ||
        runSideBySide(family) ||
        family.members.filter(({ name }) => known.has(name)).length > 1
      )
        continue;
      const [main, ...others] = family.members.toSorted((a, b) => b.count - a.count);
      for (const { name } of others) names.set(name, main.name);
    }
    return { names, notice: names.size > 0 ? respellingNotice(names) : undefined };
  }
}

export const respellingNotice = (names: ReadonlyMap<string, string>): string =>
  `Names that differ only in case or spacing were taken as one tag: ${listed([...names].map(([from, to]) => `${quoted(from)} as ${quoted(to)}`))}.`;
