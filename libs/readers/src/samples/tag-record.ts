import { stateCode } from '@prodrome/sdk';
import { unitInName } from '../cells/units.ts';
import { tidy } from '../problem.ts';
import type { PreviewSample, TagSummary } from '../results.ts';
import { MAX_STATES } from '../survey/tag-kinds.ts';

/** What instruments and historians commonly write for a dead sensor, with either sign. */
const SENTINELS = [
  88.8, 99.9, 888.8, 999, 999.25, 999.9, 999.99, 6999, 7999, 8888, 9999, 9999.9, 9999.99, 32767, 32768, 65535,
  99999, 999999, 9999999, 2147483647, 2147483648, 4294967295,
];
const HUGE = 1e30;
// Lets nearly every value pass without a search.
const MAY_BE_SENTINEL = new Uint8Array(4096);
for (const value of SENTINELS) MAY_BE_SENTINEL[(value * 10) & 4095] = 1;
const PREVIEW_SAMPLES = 8;

/** What is known of one tag so far. */
export class TagRecord {
  readonly index: number;
  readonly name: string;
  readonly isState: boolean;
  readonly badValues: readonly number[];
  unit: string | null = null;
  description: string | null = null;
  /** The unit that its cells carry, as in "12 kW". */
  cellUnit = '';
  good = 0;
  readonly preview: PreviewSample[] = [];
  private readonly badReasons = new Map<string, number>();
  private readonly states = new Map<string, number>();
  private readonly sentinels = new Map<number, number>();
  /** Of the values other than sentinels. */
  private min = Infinity;
  private max = -Infinity;

  constructor(index: number, name: string, isState: boolean, badValues: readonly number[]) {
    this.index = index;
    this.name = name;
    this.isState = isState;
    this.badValues = badValues;
  }

  addGood(time: number, value: number): void {
    if (this.good++ < PREVIEW_SAMPLES) this.show(time, value, null);
    const size = Math.abs(value);
    if (
      (MAY_BE_SENTINEL[(size * 10) & 4095] === 1 && SENTINELS.includes(size)) ||
      (size >= HUGE && this.sentinels.size < 50)
    ) {
      this.sentinels.set(value, (this.sentinels.get(value) ?? 0) + 1);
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
    const isSuspect = (value: number): boolean =>
      (value < 0 || value > 100) && (isAlone || value < this.min - margin || value > this.max + margin);
    return {
      name,
      unit: this.unit ?? (this.cellUnit || unitInName(name)),
      description,
      good,
      bad: badReasons.reduce((sum, { count }) => sum + count, 0),
      badReasons,
      min: good > 0 ? Math.min(this.min, ...this.sentinels.keys()) : null,
      max: good > 0 ? Math.max(this.max, ...this.sentinels.keys()) : null,
      states: [...this.states].map(([state, value]) => ({ name: tidy(state, 80), value })),
      suspectValues: [...this.sentinels]
        .filter(([value]) => isSuspect(value))
        .map(([value, count]) => ({ value, count })),
    };
  }
}
