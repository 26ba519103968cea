import { type Clock, MS_A_COUNTED_ROW } from '../text/clock.ts';
import { formatNumber } from '../text/format.ts';

export interface Axis {
  readonly ticks: readonly { readonly value: number; readonly label: string }[];
  /** From 0 at one end to 1 at the other. */
  share(value: number): number;
}

const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];
const TIME_STEPS = [
  ...[1, 2, 5, 10, 15, 30].flatMap((count) => [count * SECOND, count * MINUTE]),
  ...[1, 2, 3, 6, 12].map((count) => count * HOUR),
].sort((a, b) => a - b);

/** The smallest of 1, 2 or 5 times a power of ten that is at least `least`. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

function multiples(step: number, low: number, high: number): number[] {
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, at) => (first + at) * step);
}

export function linearAxis(least: number, most: number, tickCount: number): Axis {
  const margin = Math.max(0.05 * (most - least), 1e-6 * Math.abs(most)) || 1;
  const [low, high] = [least - margin, most + margin];
  const ticks = multiples(roundStep((high - low) / tickCount), low, high);
  return {
    ticks: ticks.map((value) => ({ value, label: String(Number(value.toPrecision(9))) })),
    share: (value) => (value - low) / (high - low),
  };
}

export function logAxis(least: number, most: number, tickCount: number): Axis {
  const exponents = linearAxis(Math.log10(least), Math.log10(most), tickCount);
  const decades = Math.log10(most / least);
  const factors = 3 * decades <= tickCount ? [1, 2, 5] : [1];
  const ticks = multiples(Math.ceil(decades / tickCount), Math.log10(least) - 1, Math.log10(most))
    .flatMap((exponent) => factors.map((factor) => factor * 10 ** exponent))
    .filter((value) => value >= least && value <= most);
  return {
    ticks: ticks.map((value) => ({ value, label: formatNumber(value) })),
    share: (value) => exponents.share(Math.log10(Math.max(least, value))),
  };
}

export function timeAxis(from: number, to: number, tickCount: number, clock: Clock): Axis {
  const share = (time: number): number => (to > from ? (time - from) / (to - from) : 0.5);
  const least = Math.max(SECOND, (to - from) / tickCount);
  if (!clock.hasTime) {
    const ticks = multiples(roundStep(least), from, to);
    return { share, ticks: ticks.map((value) => ({ value, label: String(value / MS_A_COUNTED_ROW) })) };
  }
  const step = TIME_STEPS.find((each) => each >= least) ?? DAY * Math.ceil(least / DAY);
  const offset = clock.zone.offsetAt(from);
  const ticks = multiples(step, from + offset, to + offset).map((wallTime) => {
    const value = clock.zone.fromWall(wallTime);
    const [date, time] = clock.local(value).split(' ');
    const isDate = step >= DAY || time === '00:00:00';
    return { value, label: isDate && step >= HOUR ? date : time.slice(0, step < MINUTE ? 8 : 5) };
  });
  return { share, ticks: ticks.filter(({ value }) => value >= from && value <= to) };
}
