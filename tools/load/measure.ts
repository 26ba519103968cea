export interface Figure {
  readonly work: string;
  readonly measured: string;
  readonly target: string;
}

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

export const percentile = (values: readonly number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];

export const whole = (value: number): string => Math.round(value).toLocaleString('en');

export const seconds = (ms: number): string => `${(ms / 1000).toFixed(1)} s`;
