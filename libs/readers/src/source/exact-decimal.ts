/** The powers of ten that a double holds exactly. */
export const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** What rounding took from `a * b` (Dekker, 1971). */
function productError(a: number, b: number): number {
  const splitA = a * 134217729;
  const splitB = b * 134217729;
  const highA = splitA - (splitA - a);
  const highB = splitB - (splitB - b);
  const lowA = a - highA;
  const lowB = b - highB;
  return highA * highB - a * b + highA * lowB + lowA * highB + lowA * lowB;
}

/**
 * The double nearest to a decimal with more digits than a double holds, as programs write to keep every bit:
 * (head × 10^tailDigits + tail) / 10^decimals. NaN in the rare case that is too close to call.
 */
export function longDecimal(head: number, tail: number, tailDigits: number, decimals: number): number {
  if (tailDigits > 6 || decimals > 22) return NaN;
  const shift = POWERS_OF_TEN[tailDigits];
  const divisor = POWERS_OF_TEN[decimals];
  const high = head * shift;
  const quotient = high / divisor;
  const remainder = high - quotient * divisor - productError(quotient, divisor);
  const correction = (remainder + (productError(head, shift) + tail)) / divisor;
  const doubt = quotient * 1e-22;
  const above = quotient + (correction + doubt);
  return above === quotient + (correction - doubt) ? above : NaN;
}
