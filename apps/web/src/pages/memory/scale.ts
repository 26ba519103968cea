export interface Scale {
  at(value: number): number;
  ticks: number[];
}

const PADDING = 0.05;
const ROUGH_TICKS = 6;

/** Spreads the values between two screen positions, with round ticks. */
export function scaleOf(values: readonly number[], start: number, end: number): Scale {
  const least = values.reduce((a, b) => Math.min(a, b));
  const most = values.reduce((a, b) => Math.max(a, b));
  const spare = PADDING * (most - least) || 1;
  const [low, high] = [least - spare, most + spare];
  const rough = (high - low) / ROUGH_TICKS;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(low / step);
  return {
    at: (value) => start + ((value - low) / (high - low)) * (end - start),
    ticks: Array.from({ length: Math.floor(high / step) - first + 1 }, (_, index) => (first + index) * step),
  };
}
