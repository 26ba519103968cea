import { DAY_MS } from '@prodrome/sdk';

const SERIAL_OF_1970 = 25_569;

export interface NumericScale {
  readonly name: string;
  readonly least: number;
  readonly most: number;
  /** Counts from an instant, not by a local calendar. */
  readonly isUtc: boolean;
  readonly toMs: (value: number, text: string) => number;
}

/** A serial written with few decimals is a little off its whole second, and is put back on it. */
export function serialToMs(serial: number, decimals: number): number {
  const exact = (serial - SERIAL_OF_1970) * DAY_MS;
  const second = Math.round(exact / 1000) * 1000;
  return Math.abs(exact - second) <= DAY_MS / 10 ** decimals / 2 + 1 ? second : Math.round(exact);
}

export const decimalsIn = (text: string): number => /[.,](\d*)/.exec(text)?.[1].length ?? 0;

export const EXCEL_SERIAL: NumericScale = {
  name: 'Excel serial days',
  least: 29_221,
  most: 73_051,
  isUtc: false,
  toMs: (value, text) => serialToMs(value, decimalsIn(text)),
};

function unix(unit: string, perSecond: number): NumericScale {
  const toMs = (value: number): number => Math.round(value / (perSecond / 1000));
  return { name: `Unix ${unit}`, least: 3e8 * perSecond, most: 4.2e9 * perSecond, isUtc: true, toMs };
}

/** Each spans about 1980 to 2100, and no two overlap. */
const SCALES: readonly NumericScale[] = [
  EXCEL_SERIAL,
  unix('seconds', 1),
  unix('milliseconds', 1e3),
  unix('microseconds', 1e6),
  unix('nanoseconds', 1e9),
  // WinCC's Time_ms.
  {
    name: 'millionths of Excel serial days',
    least: EXCEL_SERIAL.least * 1e6,
    most: EXCEL_SERIAL.most * 1e6,
    isUtc: false,
    toMs: (value, text) => serialToMs(value / 1e6, 6 + decimalsIn(text)),
  },
];

export const scaleOf = (value: number): NumericScale | undefined =>
  SCALES.find(({ least, most }) => value >= least && value < most);
