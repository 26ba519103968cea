import { InvalidArgumentError } from 'commander';
import { existsSync, globSync } from 'node:fs';

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const UNITS: [RegExp, number][] = [
  [/^ms$/, 1],
  [/^(s|secs?|seconds?)$/, 1000],
  [/^(m|mins?|minutes?)$/, 60_000],
  [/^(h|hours?)$/, 3_600_000],
  [/^(d|days?)$/, 86_400_000],
];

export const DURATION_FORM = 'a length of time with its unit, such as 30s, 10min, 2h or 1d';

/** Unlike `Number`, it takes neither empty text nor hexadecimal. */
export function readNumber(text: string): number | undefined {
  const value = DECIMAL.test(text.trim()) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : undefined;
}

/** In whole milliseconds. Only zero may go without a unit. */
export function readDuration(text: string): number | undefined {
  if (readNumber(text) === 0) return 0;
  const [, digits = '', unit = ''] = /^([\d.]+) ?([a-z]+)$/.exec(text.trim().toLowerCase()) ?? [];
  const amount = readNumber(digits);
  const size = UNITS.find(([pattern]) => pattern.test(unit))?.[1];
  return amount === undefined || size === undefined ? undefined : Math.round(amount * size);
}

/** Splits at commas. `\,` is a comma within a name. */
export function readList(text: string): string[] {
  return text
    .split(/(?<!\\),/)
    .map((item) => item.replaceAll('\\,', ',').trim())
    .filter((item) => item !== '');
}

/** The names in some list flags. Text that is a known name as it stands is not split. */
export function readNames(texts: readonly string[] = [], known: readonly string[]): string[] {
  return texts.flatMap((text) => (known.includes(text) ? [text] : readList(text)));
}

export function positiveInteger(text: string): number {
  const value = readNumber(text) ?? NaN;
  if (Number.isSafeInteger(value) && value > 0) return value;
  throw new InvalidArgumentError('Give a whole number above 0.');
}

export function positiveDuration(text: string): number {
  const value = readDuration(text);
  if (value) return value;
  throw new InvalidArgumentError(`Give ${DURATION_FORM}.`);
}

export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

/** Expands a pattern that the shell left alone, as Windows does. */
export function repeatedFiles(text: string, earlier: string[] = []): string[] {
  const matches = /[*?]/.test(text) && !existsSync(text) ? globSync(text).sort() : [];
  return [...earlier, ...(matches.length > 0 ? matches : [text])];
}
