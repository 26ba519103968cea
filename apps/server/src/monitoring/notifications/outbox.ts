const [SECOND, MINUTE, HOUR] = [1_000, 60_000, 3_600_000];

/** The waits between attempts: quick at first, then for about three days, to ride out a long weekend. */
export const RETRY_WAITS_MS = [
  2 * SECOND,
  10 * SECOND,
  MINUTE,
  5 * MINUTE,
  30 * MINUTE,
  2 * HOUR,
  5 * HOUR,
  10 * HOUR,
  14 * HOUR,
  20 * HOUR,
  24 * HOUR,
];
export const MAX_TRIES = RETRY_WAITS_MS.length + 1;

export const linkTo = (publicUrl: string | undefined, path: string): string | null =>
  publicUrl ? new URL(path, publicUrl).href : null;
