type Maybe = number | null | undefined;

export const NO_VALUE = '–';

export const isNumber = (value: Maybe): value is number =>
  typeof value === 'number' && Number.isFinite(value);

const formats = new Map<number, Intl.NumberFormat>();

/** Rounds to significant digits, but never into the whole part: 12,345.6 is 12,346. */
export function formatNumber(value: Maybe, digits = 4): string {
  if (!isNumber(value)) return NO_VALUE;
  const size = Math.abs(value);
  if (size === 0) return '0';
  if (size >= 1e12 || size < 1e-5) return value.toExponential(Math.min(digits, 3) - 1).replace(/^-/, '−');
  const decimals = Math.max(0, digits - 1 - Math.floor(Math.log10(size)));
  const format = formats.get(decimals) ?? new Intl.NumberFormat('en', { maximumFractionDigits: decimals });
  formats.set(decimals, format);
  return format.format(value).replace(/^-/, '−');
}

export const formatValue = (value: Maybe, unit?: string | null, digits = 4): string =>
  formatNumber(value, digits) + (unit && isNumber(value) ? `\u00a0${unit}` : '');

export const formatSigned = (value: Maybe, unit?: string | null, digits = 3): string =>
  (isNumber(value) && value > 0 ? '+' : '') + formatValue(value, unit, digits);

/** Takes a share from 0 to 1. Rounding never turns "nearly all" into 100%. */
export function formatPercent(share: Maybe): string {
  if (!isNumber(share)) return NO_VALUE;
  if (share > 0 && share < 0.0001) return '<0.01%';
  if (share > 0.999 && share < 1) return '>99.9%';
  return `${formatNumber(share * 100, share > 0.99 ? 3 : 2)}%`;
}

export const plural = (count: number, one: string, many = `${one}s`): string =>
  `${formatNumber(count)} ${count === 1 ? one : many}`;

export function formatBytes(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(1, Math.abs(bytes))) / 3));
  return formatValue(bytes / 1000 ** power, ['B', 'kB', 'MB', 'GB', 'TB'][power], 3);
}

export const DURATION_UNITS = [
  { name: 'd', ms: 86_400_000 },
  { name: 'h', ms: 3_600_000 },
  { name: 'min', ms: 60_000 },
  { name: 's', ms: 1000 },
] as const;

/** The two largest units: "3 h 20 min". */
export function formatDuration(ms: Maybe): string {
  if (!isNumber(ms)) return NO_VALUE;
  if (ms < 0) return `−${formatDuration(-ms)}`;
  if (ms > 0 && ms < 1000) return formatValue(ms, 'ms', 2);
  const index = DURATION_UNITS.findIndex((unit) => ms >= unit.ms);
  const [large, small] = DURATION_UNITS.slice(index);
  if (!small) return formatValue(ms / 1000, 's', 2);
  const rest = Math.floor((ms % large.ms) / small.ms);
  const whole = formatValue(Math.floor(ms / large.ms), large.name);
  return rest > 0 ? `${whole} ${formatValue(rest, small.name)}` : whole;
}
