import type { NumericScale } from '../cells/numeric-times.ts';

/** Where the time of day stands, when the date stands apart. */
export interface ClockSource {
  /** `text` is one column, as 14:05:00, 140500 or a share of a day; `hhmm` is 1405; `parts` are hour, minute and second. */
  readonly form: 'text' | 'hhmm' | 'parts';
  readonly columns: readonly number[];
}

/** Where a row's time stands. */
export interface TimeSource {
  readonly column: number;
  /** Year, month and day, or year and day of the year, where each has a column. */
  readonly dateColumns?: readonly number[];
  readonly clock?: ClockSource;
  readonly millisecondsColumn?: number;
  /** Columns that go on with the time's text: AM or PM, or a zone. */
  readonly suffixColumns?: readonly number[];
  /** How to read a number in `column`. */
  readonly scale?: NumericScale;
}

export const columnsOfSource = (source: TimeSource): number[] =>
  [
    ...(source.dateColumns ?? [source.column]),
    ...(source.clock?.columns ?? []),
    source.millisecondsColumn,
    ...(source.suffixColumns ?? []),
  ].filter((column) => column !== undefined);

/** 140500 as 14:05:00. */
export const withColons = (digits: string): string =>
  digits.padStart(6, '0').replace(/^(\d\d)(\d\d)/, '$1:$2:');
