import type { ReadOptions } from '../options.ts';
import { tidy } from '../problem.ts';
import { tagKey, tagKeyWithoutUnit } from '../tag-names.ts';
import { OverwriteTally } from './overwrites.ts';
import { TagRecord } from './tag-record.ts';
import { TimeSet } from './time-set.ts';

const MAX_REASONS = 200;

/** What a reading has met so far, in one table or in all those of an archive. */
export class Ledger {
  readonly tags: TagRecord[] = [];
  readonly reasons = [''];
  readonly times = new TimeSet();
  readonly overwrites = new OverwriteTally();
  private readonly options: ReadOptions;
  private readonly tagsByName = new Map<string, TagRecord>();
  private readonly reasonIndexes = new Map<string, number>();

  constructor(options: ReadOptions) {
    this.options = options;
  }

  /** `signal` is the name without its machine, by which an option reaches that tag on every machine. */
  tag(name: string, signal: string, isState: boolean): TagRecord {
    const known = this.tagsByName.get(name);
    if (known) return known;
    const { badValues = [], units = [] } = this.options;
    const isNamed = (given: string, keyOf: (name: string) => string): boolean =>
      [name, signal].some((own) => keyOf(own) === keyOf(given));
    const tag = new TagRecord(
      this.tags.length,
      name,
      isState,
      badValues.filter((bad) => bad.tag === undefined || isNamed(bad.tag, tagKey)).map(({ value }) => value),
      (
        units.findLast((given) => given.tag === name) ??
        units.findLast((given) => isNamed(given.tag, tagKeyWithoutUnit))
      )?.unit,
    );
    this.tags.push(tag);
    this.tagsByName.set(name, tag);
    return tag;
  }

  reasonIndex(text: string): number {
    const known = this.reasonIndexes.get(text);
    if (known !== undefined) return known;
    const isFull = this.reasonIndexes.size >= MAX_REASONS;
    const reason = (isFull ? '' : tidy(text, 80)) || 'Not a number';
    const index = this.reasons.includes(reason)
      ? this.reasons.indexOf(reason)
      : this.reasons.push(reason) - 1;
    if (!isFull) this.reasonIndexes.set(text, index);
    return index;
  }
}
