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

const UNITS_MS: Readonly<Record<string, number>> = {
  days: DAY_MS,
  hours: 3_600_000,
  minutes: 60_000,
  seconds: 1000,
  milliseconds: 1,
  microseconds: 1e-3,
  ticks: 1e-4,
  nanoseconds: 1e-6,
};
const [EARLIEST, LATEST] = [3e11, 4.2e12];
const yearStart = (year: number): number => new Date(0).setUTCFullYear(year);

/** Covers about 1980 to 2100. */
function counting(name: string, unit: string, origin: number, isUtc: boolean): NumericScale {
  const size = UNITS_MS[unit];
  const toMs: NumericScale['toMs'] =
    unit === 'days'
      ? (value, text) => serialToMs(value + origin / DAY_MS + SERIAL_OF_1970, decimalsIn(text))
      : (value) => Math.round(size < 1 ? value / Math.round(1 / size) : value * size) + origin;
  return {
    name,
    least: Math.max(0, (EARLIEST - origin) / size),
    most: (LATEST - origin) / size,
    isUtc,
    toMs,
  };
}

const DOT_NET_TICKS = counting('.NET ticks', 'ticks', yearStart(1), false);
const JULIAN_DAYS = counting('Julian days', 'days', -2_440_587.5 * DAY_MS, true);
const MATLAB_DAYS = counting('MATLAB serial days', 'days', yearStart(0) - DAY_MS, false);
export const DAY_SCALES: readonly NumericScale[] = [EXCEL_SERIAL, JULIAN_DAYS, MATLAB_DAYS];

/** Told apart by size alone. The only overlap is .NET's ticks, which as Unix nanoseconds would all be near 1990. */
const SCALES: readonly NumericScale[] = [
  ...DAY_SCALES,
  DOT_NET_TICKS,
  ...['seconds', 'milliseconds', 'microseconds', 'nanoseconds'].map((unit) =>
    counting(`Unix ${unit}`, unit, 0, true),
  ),
  counting('Windows file times', 'ticks', yearStart(1601), true),
  // WinCC's Time_ms.
  {
    name: 'millionths of Excel serial days',
    least: EXCEL_SERIAL.least * 1e6,
    most: EXCEL_SERIAL.most * 1e6,
    isUtc: false,
    toMs: (value, text) => serialToMs(value / 1e6, 6 + decimalsIn(text)),
  },
];

export const fitsScale = (value: number, { least, most }: NumericScale): boolean =>
  value >= least && value < most;

export const scaleOf = (value: number): NumericScale | undefined =>
  SCALES.find((scale) => fitsScale(value, scale));

/** For a count from a year or a date, such as 1904 or 1980-01-06: the longest unit that gives a time before 2100. */
export function scaleFromEpoch(value: number, epoch: string): NumericScale | undefined {
  const origin = Date.parse(`${epoch.padStart(4, '0')}${epoch.length <= 4 ? '-01-01' : ''}T00:00Z`);
  const scale = ['days', 'seconds', 'milliseconds', 'microseconds', 'ticks', 'nanoseconds']
    .map((unit) =>
      counting(`${unit} since ${epoch}`, unit, origin, unit !== 'days' && origin !== yearStart(1)),
    )
    .find((one) => fitsScale(value, one));
  // Spreadsheets count from 1900 as if it had been a leap year.
  return scale && epoch === '1900' && !scale.isUtc ? EXCEL_SERIAL : scale;
}

const SINCE =
  /(?<![a-z])(d|h|min|s|ms|millis|micros|us|µs|nanos|ns)(?:ays?|ours?|rs?|utes?|ec(?:ond)?s?)?[ _]since[ _](\d{4})(?:-(\d\d?)-(\d\d?)(?:[ T](\d\d?):(\d\d)(?::(\d\d))?)?)?(?![\d/.])/i;
const UNIT_NAMES: Readonly<Record<string, string>> = {
  d: 'days',
  h: 'hours',
  min: 'minutes',
  s: 'seconds',
  ms: 'milliseconds',
  millis: 'milliseconds',
  micros: 'microseconds',
  us: 'microseconds',
  µs: 'microseconds',
  nanos: 'nanoseconds',
  ns: 'nanoseconds',
};

/** The scale that a column's name or unit states, as in "seconds since 1904-01-01". */
export function statedScale(label: string): NumericScale | undefined {
  if (/(?<![a-z])mjd(?![a-z])|modified.?julian/i.test(label))
    return counting('modified Julian days', 'days', Date.UTC(1858, 10, 17), true);
  if (/labview/i.test(label)) return counting('seconds since 1904', 'seconds', yearStart(1904), true);
  const [text, short, ...parts] = SINCE.exec(label) ?? [];
  const unit = UNIT_NAMES[short?.toLowerCase()];
  if (text === undefined || !unit) return undefined;
  const [year, month = 1, day = 1, hour = 0, minute = 0, second = 0] = parts.map((part?: string) =>
    part === undefined ? undefined : Number(part),
  );
  const origin = new Date(Date.UTC(2000, month - 1, day, hour, minute, second)).setUTCFullYear(year ?? 0);
  return counting(text, unit, origin, unit !== 'days' && (year === 1970 || year === 1904));
}
