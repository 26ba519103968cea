/** Three significant digits, but never into the whole part. */
export function amount(value: number, unit?: string | null): string {
  const rounded = Math.abs(value) >= 100 ? Math.round(value) : Number(value.toPrecision(3));
  return unit ? `${rounded} ${unit}` : String(rounded);
}

/** Rounding never turns a little into none, or nearly all into all. */
export function percent(share: number): string {
  if (share > 0 && share < 0.01) return 'under 1%';
  return share > 0.99 && share < 1 ? 'over 99%' : `${Math.round(100 * share)}%`;
}

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count} ${count === 1 ? one : many}`;
