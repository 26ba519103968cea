export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** Where simulated data begins when no time is given. */
export const DEFAULT_START = Date.UTC(2024, 0, 1);

/** From 0 at `start` straight up to 1 at `start + length`, and level on both sides. */
export function ramp(time: number, start: number, length: number): number {
  if (time < start) return 0;
  return time >= start + length ? 1 : (time - start) / length;
}

const LAG_TAPS = 12;
/** Equally likely delays of a first-order lag, in time constants. */
const LAG_DELAYS = Array.from({ length: LAG_TAPS }, (_, tap) => -Math.log(1 - (tap + 0.5) / LAG_TAPS));

/** A first-order lag of `signal`, as a mean over its past, so that it needs no state. */
export function lagged(signal: (time: number) => number, time: number, timeConstant: number): number {
  let sum = 0;
  for (const delay of LAG_DELAYS) sum += signal(time - delay * timeConstant);
  return sum / LAG_TAPS;
}
