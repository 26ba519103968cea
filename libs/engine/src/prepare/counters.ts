/** So many rises and no fall make a counter of any tag. Fewer do if they come like clockwork, or its name says so. */
const MANY_RISES = 100;
const REGULAR_RISES = 4;
/** A totaliser falls only when it is reset: seldom, and most of the way to its lowest value. */
const RISES_A_RESET = 5;
const RESET_DEPTH = 0.7;

/** A row number, an hour meter or a totaliser. Its value says how long the machine has run, not how well. */
export function isCounter(column: Float64Array, breaks: Uint8Array, isNamed: boolean): boolean {
  let lowest = Infinity;
  for (let row = 0; row < column.length; row++) if (column[row] < lowest) lowest = column[row];
  const rises: number[] = [];
  let resets = 0;
  for (let row = 1; row < column.length; row++) {
    if (breaks[row]) continue;
    if (column[row] > column[row - 1]) rises.push(row);
    if (!(column[row] < column[row - 1])) continue;
    if (column[row - 1] - column[row] < RESET_DEPTH * (column[row - 1] - lowest)) return false;
    resets++;
  }
  if (rises.length === 0 || rises.length < RISES_A_RESET * resets) return false;
  if (isNamed || rises.length >= MANY_RISES) return true;
  const waits = rises.slice(1).map((row, place) => row - rises[place]);
  const usual = waits.toSorted((a, b) => a - b)[waits.length >> 1];
  return (
    rises.length >= REGULAR_RISES &&
    waits.filter((wait) => Math.abs(wait - usual) <= 1).length >= 0.9 * waits.length
  );
}
