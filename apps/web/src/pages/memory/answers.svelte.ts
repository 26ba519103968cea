import { SvelteMap, SvelteSet } from 'svelte/reactivity';
import type { Schemas } from '../../lib/index.ts';

type Update = Schemas['MemoryUpdateDetail'];

export type Answer = 'healthy' | 'refused';

/** What the engineer has said of each period and single row or, once the update is decided, what was said. */
export class Answers {
  readonly #update: () => Update;
  readonly #given = new SvelteMap<number, Answer>();
  readonly #leftOut = new SvelteSet<number>();

  constructor(update: () => Update) {
    this.#update = update;
  }

  /** Why no row of the period may be learned any more. */
  barOn(period: number): string | null {
    const { status, periods, candidates } = this.#update();
    const bars = periods[period].rows.map((row) => candidates[row].barredBy);
    return status === 'proposed' && bars.every(Boolean) ? bars[0] : null;
  }

  of(period: number): Answer | undefined {
    const { status, periods, acceptedRows } = this.#update();
    if (status === 'proposed') return this.barOn(period) ? 'refused' : this.#given.get(period);
    if (status === 'withdrawn') return undefined;
    return periods[period].rows.some((row) => acceptedRows.includes(row)) ? 'healthy' : 'refused';
  }

  give(period: number, answer: Answer | undefined): void {
    if (answer) this.#given.set(period, answer);
  }

  periodsThat(answer: Answer | undefined): number[] {
    return [...this.#update().periods.keys()].filter((period) => this.of(period) === answer);
  }

  #isOffered(row: number): boolean {
    const { periods, candidates } = this.#update();
    const period = periods.findIndex(({ rows }) => row <= rows[rows.length - 1]);
    return !candidates[row].barredBy && this.#given.get(period) !== 'refused';
  }

  /** A row is in unless it, or its period, is refused. */
  isChosen(row: number): boolean {
    const { status, acceptedRows } = this.#update();
    return status === 'proposed'
      ? this.#isOffered(row) && !this.#leftOut.has(row)
      : acceptedRows.includes(row);
  }

  mayToggle(row: number): boolean {
    return this.#update().status === 'proposed' && this.#isOffered(row);
  }

  toggle(row: number): void {
    if (this.mayToggle(row) && !this.#leftOut.delete(row)) this.#leftOut.add(row);
  }

  /** What to accept: whole periods, unless single rows of them are out. Undefined if nothing is left. */
  get choice(): { periods: number[] } | { rows: number[] } | undefined {
    const periods = this.periodsThat('healthy');
    const all = periods.flatMap((period) => this.#update().periods[period].rows);
    const rows = all.filter((row) => this.isChosen(row));
    if (rows.length === 0) return undefined;
    return rows.length === all.length ? { periods } : { rows };
  }
}
