import { stateCode } from '@prodrome/sdk';
import { unitInName } from '../cells/units.ts';
import { FileProblem, quoted, tidy } from '../problem.ts';
import type { PreviewSample, TagSummary } from '../results.ts';
import { MAX_STATES } from '../survey/tag-kinds.ts';
import { statesUnit, unitConversion } from '../units/conversion.ts';

/** What instruments and historians commonly write for a dead sensor, with either sign. */
const SENTINELS = new Set([
  ...[88.8, 99.9, 888.8, 999.25, 6999, 7999],
  // A display full of nines or eights, with up to four decimals.
  ...Array.from({ length: 13 }, (_, more) => '9'.repeat(3 + more)).flatMap((nines) =>
    [0, 1, 2, 3, 4].map((decimals) => Number(`${nines}.${'9'.repeat(decimals)}`)),
  ),
  ...[4, 5, 6, 7, 8, 9].map((length) => Number('8'.repeat(length))),
  ...[9.9e9, 9.99e9, 9.999e9, 1e9, 1e10, 1e12, 1e15, 1e20],
  // The ends of 16, 24 and 32 bits, the first also in tenths and hundredths.
  ...[32766, 32767, 32768, 65534, 65535].flatMap((end) => [end, end / 10, end / 100]),
  ...[2 ** 23 - 1, 2 ** 23, 2 ** 24 - 1, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1],
]);
const HUGE = 1e30;
// Lets nearly every value pass without a search.
const MAY_BE_SENTINEL = new Uint8Array(4096);
for (const value of SENTINELS) MAY_BE_SENTINEL[(value * 10) & 4095] = 1;
const PREVIEW_SAMPLES = 8;
const MAX_UNITS = 100;

/** What is known of one tag so far. */
export class TagRecord {
  readonly index: number;
  readonly name: string;
  readonly isState: boolean;
  readonly badValues: readonly number[];
  unit: string | null = null;
  description: string | null = null;
  /** By each other unit that its values came in. Null where they needed no conversion. */
  readonly conversions = new Map<string, ((value: number) => number) | null>();
  private readonly isUnitGiven: boolean;
  good = 0;
  readonly preview: PreviewSample[] = [];
  private readonly badReasons = new Map<string, number>();
  private readonly states = new Map<string, number>();
  /** By the value as written, with what it is stored as. */
  private readonly sentinels = new Map<number, { stored: number; count: number }>();
  /** Of the values other than sentinels. */
  private min = Infinity;
  private max = -Infinity;

  constructor(
    index: number,
    name: string,
    isState: boolean,
    badValues: readonly number[],
    givenUnit?: string,
  ) {
    this.unit = givenUnit ?? null;
    this.isUnitGiven = givenUnit !== undefined;
    this.index = index;
    this.name = name;
    this.isState = isState;
    this.badValues = badValues;
  }

  /** The first unit stated is the tag's. Gives what turns values in `unit` into that, if anything must. */
  converterFrom(unit: string | null, line: number): ((value: number) => number) | null {
    if (unit === this.unit || this.isUnitGiven || this.isState || unit === null) return null;
    const known = this.conversions.get(unit);
    if (known !== undefined) return known;
    if (!statesUnit(this.unit) && statesUnit(unit)) this.unit = unit;
    const conversion = unitConversion(unit, this.unit, this.name);
    if (conversion.kind === 'uncertain') {
      throw new FileProblem(
        `${quoted(this.name)} changes its unit here, and ${conversion.reason}. Export it in one unit or, if the values are all in one, state it (--unit).`,
        line,
      );
    }
    const convert = conversion.kind === 'certain' ? conversion.convert : null;
    if (this.conversions.size < MAX_UNITS) this.conversions.set(unit, convert);
    return convert;
  }

  addGood(time: number, value: number, written = value): void {
    if (this.good++ < PREVIEW_SAMPLES) this.show(time, value, null);
    const size = Math.abs(written);
    if (
      (MAY_BE_SENTINEL[(size * 10) & 4095] === 1 && SENTINELS.has(size)) ||
      (size >= HUGE && this.sentinels.size < 50)
    ) {
      this.sentinels.set(written, { stored: value, count: (this.sentinels.get(written)?.count ?? 0) + 1 });
      return;
    }
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
  }

  addBad(time: number, reason: string): void {
    this.badReasons.set(reason, (this.badReasons.get(reason) ?? 0) + 1);
    this.show(time, null, reason);
  }

  codeOf(state: string): number {
    const code = this.states.get(state) ?? stateCode(state);
    if (this.states.size < 2 * MAX_STATES) this.states.set(state, code);
    return code;
  }

  private show(time: number, value: number | null, reason: string | null): void {
    if (this.preview.length < PREVIEW_SAMPLES)
      this.preview.push({ tag: this.name, time: new Date(time).toISOString(), value, reason });
  }

  summarize(): TagSummary {
    const { name, description, good } = this;
    const badReasons = [...this.badReasons]
      .map(([reason, count]) => ({ reason, count }))
      .sort((a, b) => b.count - a.count);
    const margin = Math.max(this.max - this.min, Math.abs(this.max) / 10);
    const isAlone = this.min > this.max;
    // A live tag passes through 999.9 like any other value, and a valve may well rest at 99.9.
    const isSuspect = (written: number, value: number): boolean =>
      (written < 0 || written > 100) && (isAlone || value < this.min - margin || value > this.max + margin);
    const extremes = [...this.sentinels.values()].map(({ stored }) => stored);
    return {
      name,
      unit: this.unit ?? unitInName(name),
      description,
      good,
      bad: badReasons.reduce((sum, { count }) => sum + count, 0),
      badReasons,
      min: good > 0 ? Math.min(this.min, ...extremes) : null,
      max: good > 0 ? Math.max(this.max, ...extremes) : null,
      states: [...this.states].map(([state, value]) => ({ name: tidy(state, 80), value })),
      suspectValues: [...this.sentinels]
        .filter(([value, { stored }]) => isSuspect(value, stored))
        .map(([value, { count }]) => ({ value, count })),
    };
  }
}
