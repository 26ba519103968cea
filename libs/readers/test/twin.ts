import type { Samples } from './files.ts';

/** A small clean table, which the tests write again in every awkward form. It runs from the 12th into the 13th. */
export const TAGS = ['Bearing (°C)', 'Flow (t/h)', 'Draft'];

export const ROWS = Array.from({ length: 12 }, (_, row) => ({
  time: new Date(Date.UTC(2024, 2, 12, 9) + row * 3 * 3_600_000 + (row % 2) * 315_000),
  values: [(6125 + 50 * row) / 100, (9505 + 1250 * row) / 10, (125 * row - 1125) / 1000],
}));

export const TWIN: Samples = Object.fromEntries(
  TAGS.map((tag, column) => [
    tag,
    ROWS.map(({ time, values }) => [time.toISOString().replace('.000', ''), values[column]]),
  ]),
);

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/** Writes a time by a pattern in the manner of strftime; a dash drops the leading zero. */
export function spell(time: Date, pattern: string, shiftHours = 0): string {
  const local = new Date(time.getTime() + shiftHours * 3_600_000);
  const hour = local.getUTCHours();
  const fields: Record<string, number | string> = {
    ...{
      Y: local.getUTCFullYear(),
      y: local.getUTCFullYear() % 100,
      m: local.getUTCMonth() + 1,
      d: local.getUTCDate(),
    },
    ...{
      H: hour,
      I: hour % 12 || 12,
      M: local.getUTCMinutes(),
      S: local.getUTCSeconds(),
      p: hour < 12 ? 'AM' : 'PM',
    },
    ...{ b: MONTHS[local.getUTCMonth()], a: local.toUTCString().slice(0, 3), P: hour < 12 ? '上午' : '下午' },
  };
  return pattern.replace(/%(-?)(\w)/g, (_, dash, field) => String(fields[field]).padStart(dash ? 1 : 2, '0'));
}

export const iso = (time: Date): string => spell(time, '%Y-%m-%d %H:%M:%S');
export const serial = (time: Date): number => time.getTime() / 86_400_000 + 25_569;

export interface Style {
  delimiter?: string;
  time?: (time: Date) => string;
  number?: (value: number) => string;
}

export const body = ({ delimiter = ',', time = iso, number = String }: Style = {}): string[] =>
  ROWS.map((row) => [time(row.time), ...row.values.map((value) => number(value))].join(delimiter));

export const wide = (style: Style = {}, timeName = 'Time'): string[] => [
  [timeName, ...TAGS].join(style.delimiter ?? ','),
  ...body(style),
];

export const long = (line: (tag: string, time: Date, value: number) => string): string[] =>
  ROWS.flatMap(({ time, values }) => TAGS.map((tag, column) => line(tag, time, values[column])));

export const comma = (value: number): string => String(value).replace('.', ',');
