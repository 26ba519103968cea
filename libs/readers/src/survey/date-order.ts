import { DAY_MS } from '@prodrome/sdk';
import type { DateOrder, DateReadings } from '../cells/dates.ts';
import { FileProblem, quoted } from '../problem.ts';

const ORDERS: readonly DateOrder[] = ['dmy', 'mdy', 'ymd'];
export const ORDER_NAMES: Readonly<Record<DateOrder, string>> = {
  dmy: 'day first',
  mdy: 'month first',
  ymd: 'year first',
};
const MONTH_LONG_MS = 27 * DAY_MS;

interface Example {
  readonly text: string;
  readonly line: number;
  readonly date: DateReadings;
}

const spell = (time: number): string =>
  new Date(time).toLocaleDateString('en-GB', { dateStyle: 'long', timeZone: 'UTC' });

/** Gathers a file's distinct dates, to settle whether 01/02/24 has the day or the month first. */
export class DateOrderSurvey {
  private readonly open = new Map<string, Example>();
  private readonly stated = new Set<number>();
  private readonly ruledOutBy = new Map<DateOrder, Example>();
  /** How often each order alone agrees with another time column. */
  private readonly witnessed = new Map<DateOrder, number>();
  private last: DateReadings | undefined;
  private readonly isSeries: boolean;

  /** The dates of a series run on from day to day, which can settle their order. Those of a log need not. */
  constructor({ isSeries = true } = {}) {
    this.isSeries = isSeries;
  }

  isNew(date: DateReadings): boolean {
    return date !== this.last;
  }

  add(date: DateReadings, text: string, line: number, witnesses: readonly number[]): void {
    this.last = date;
    if (date.style === 'stated') return void this.stated.add(date.ymd);
    const key = ORDERS.map((order) => date[order]).join();
    if (this.open.has(key)) return;
    const example = { text, line, date };
    this.open.set(key, example);
    for (const order of ORDERS)
      if (Number.isNaN(date[order]) && !this.ruledOutBy.has(order)) this.ruledOutBy.set(order, example);
    const agreeing = ORDERS.filter((order) =>
      witnesses.some((time) => Math.abs(time - date[order] - DAY_MS / 2) < 1.1 * DAY_MS),
    );
    if (agreeing.length === 1) this.witnessed.set(agreeing[0], (this.witnessed.get(agreeing[0]) ?? 0) + 1);
  }

  /** Whether more rows could change the answer. */
  get isSettled(): boolean {
    return this.open.size === 0 || (this.ruledOutBy.size >= 2 && this.stated.size === 0);
  }

  settle(given?: DateOrder): { order: DateOrder | null; notice?: string } {
    const examples = [...this.open.values()];
    if (examples.length === 0) return { order: null };
    const possible = ORDERS.filter((order) => !this.ruledOutBy.has(order));
    if (given) return { order: given };
    if (possible.length === 0) throw this.mixedOrders();
    const unbroken = possible.filter(
      (order) => this.isSeries && runsOn([...examples.map(({ date }) => date[order]), ...this.stated]),
    );
    // Nearly any date can be read with the year first, so that reading must be the only one that runs on.
    const isYearFirst = unbroken.join() === 'ymd' && examples.length > 1;
    const candidates = possible.filter((order) => possible.length === 1 || (order === 'ymd') === isYearFirst);
    const [order, rival] = candidates;
    const doubtful = rival && examples.find(({ date }) => date[order] !== date[rival]);
    if (!doubtful) {
      if (this.isSeries && unbroken.length === 0) this.refuseHalfConverted(examples, order);
      return order === 'ymd' ? because(order, 'only that reading fits the file') : { order };
    }
    if (this.witnessed.size === 1) {
      const [[seen, count]] = this.witnessed;
      if (count > examples.length / 2) return because(seen, "the file's other time column agrees with that");
    }
    const running = candidates.filter((candidate) => unbroken.includes(candidate));
    if (running.length === 1)
      return because(running[0], 'only that reading runs on without month-long jumps');
    if (doubtful.date.style === 'dotted') return because('dmy', 'that is the custom for dates with dots');
    throw new FileProblem(
      `${quoted(doubtful.text)} may be ${spell(doubtful.date.dmy)} or ${spell(doubtful.date.mdy)}, and nothing in the file settles it. ` +
        'Set the date order to dmy for day first, or mdy for month first (--date-order).',
      doubtful.line,
    );
  }

  private mixedOrders(): FileProblem {
    const [first, second] = [...this.ruledOutBy]
      .filter(([order]) => order !== 'ymd')
      .map(([, example]) => example)
      .sort((a, b) => a.line - b.line);
    return new FileProblem(
      `${quoted(second.text)} has day and month the other way round from ${quoted(first.text)} on line ${first.line}. Export the file again with one order.`,
      second.line,
    );
  }

  /** A spreadsheet set to the other order turns days 1 to 12 into wrong dates, and leaves the rest as text. */
  private refuseHalfConverted(examples: readonly Example[], order: DateOrder): void {
    const swapped = [...this.stated]
      .map((time) => new Date(time))
      .map((date) =>
        date.getUTCDate() > 12
          ? NaN
          : Date.UTC(date.getUTCFullYear(), date.getUTCDate() - 1, date.getUTCMonth() + 1),
      );
    if (
      swapped.length === 0 ||
      swapped.some(Number.isNaN) ||
      !runsOn([...swapped, ...examples.map(({ date }) => date[order])])
    )
      return;
    throw new FileProblem(
      `${quoted(examples[0].text)} is text, while other rows hold dates whose day and month a spreadsheet seems to have swapped. Use the file as it was first exported.`,
      examples[0].line,
    );
  }
}

function because(order: DateOrder, reason: string): { order: DateOrder; notice: string } {
  return {
    order,
    notice: `Dates were read ${ORDER_NAMES[order]}: ${reason}. If that is wrong, set the date order (--date-order).`,
  };
}

function runsOn(days: readonly number[]): boolean {
  return Float64Array.from(days)
    .sort()
    .every((day, at, sorted) => at === 0 || day - sorted[at - 1] <= MONTH_LONG_MS);
}
