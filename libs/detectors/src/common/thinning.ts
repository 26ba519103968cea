/** At most `limit` of the numbers from 0 up to `count`, evenly spaced. */
export function evenlySpaced(count: number, limit: number): number[] {
  const size = Math.min(count, limit);
  return Array.from({ length: size }, (_, index) => Math.floor(((index + 0.5) * count) / size));
}
