/** What one time has been given so far. */
interface Moment {
  readonly cells: Map<number | string, { value: number; line: number }>;
  rows: number;
  overwriting: number;
  agreeing: number;
  lines?: readonly [first: number, again: number];
}

export interface Overwrites {
  readonly rows: number;
  /** Rows that replace a good value with another, and rows that only say the same again. */
  readonly overwriting: number;
  readonly agreeing: number;
  readonly isExact: boolean;
  readonly examples: readonly (readonly [first: number, again: number])[];
}

const [MAX_CELLS, MIN_MOMENTS] = [30_000, 50];

function scatter(time: number): number {
  const mixed = Math.imul((time | 0) ^ Math.imul(time / 2 ** 32, 0x9e3779b1), 0x85ebca6b);
  const again = Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35);
  return again ^ (again >>> 16);
}

/**
 * Counts the rows that overwrite earlier ones, in any order of rows and in bounded memory. It watches a share of the
 * times, chosen by their hash so that every row of such a time is seen, and halves the share whenever it is full.
 */
export class OverwriteTally {
  private readonly moments = new Map<number, Moment>();
  private mask = 0;
  private cellCount = 0;
  private current: Moment | undefined;
  private line = 0;
  private verdict: 'new' | 'agreeing' | 'overwriting' = 'new';

  /** Whether the row is watched, and its samples are wanted. */
  startRow(time: number, line: number): boolean {
    if (this.cellCount > MAX_CELLS && this.moments.size > MIN_MOMENTS) this.halve();
    this.current = undefined;
    if ((scatter(time) & this.mask) !== 0) return false;
    this.current = this.moments.get(time) ?? { cells: new Map(), rows: 0, overwriting: 0, agreeing: 0 };
    if (this.current.rows++ === 0) this.moments.set(time, this.current);
    this.line = line;
    this.verdict = 'new';
    return true;
  }

  add(tag: number | string, value: number): void {
    const moment = this.current;
    if (!moment) return;
    const earlier = moment.cells.get(tag);
    moment.cells.set(tag, { value, line: this.line });
    if (!earlier) return void this.cellCount++;
    if (Number.isNaN(earlier.value) || this.verdict === 'overwriting') return;
    if (this.verdict === 'agreeing') moment.agreeing--;
    this.verdict = earlier.value === value ? 'agreeing' : 'overwriting';
    moment[this.verdict]++;
    if (this.verdict === 'overwriting') moment.lines ??= [earlier.line, this.line];
  }

  private halve(): void {
    this.mask = 2 * this.mask + 1;
    for (const [time, { cells }] of this.moments) {
      if ((scatter(time) & this.mask) === 0) continue;
      this.moments.delete(time);
      this.cellCount -= cells.size;
    }
  }

  count(): Overwrites {
    const moments = [...this.moments.values()];
    const total = (field: 'rows' | 'overwriting' | 'agreeing'): number =>
      (this.mask + 1) * moments.reduce((sum, moment) => sum + moment[field], 0);
    return {
      rows: total('rows'),
      overwriting: total('overwriting'),
      agreeing: total('agreeing'),
      isExact: this.mask === 0,
      examples: moments.flatMap(({ lines }) => (lines ? [lines] : [])).slice(0, 200),
    };
  }
}
