import { createRandom } from '@prodrome/numerics';
import type { Rows } from '@prodrome/sdk';

const SIGNALS = ['load', 'flow', 'current', 'bearing', 'vibration'] as const;
type Reading = Record<(typeof SIGNALS)[number], number | null>;

/** Departures from health, each over rows given as [first, last]. */
export type PumpEvents = Partial<
  Record<
    'gap' | 'hot' | 'overloaded' | 'stopped' | 'flowMissing' | 'loadMissing' | 'currentStuck',
    [number, number][]
  >
>;

/** Rows as JSON holds them: null is a missing value. */
export interface StoredRows {
  readonly tags: string[];
  readonly times: number[];
  readonly values: (number | null)[];
}

export const MINUTE_MS = 60_000;
const START = Date.parse('2024-01-01T00:00:00Z');
export const timeOf = (row: number): string => new Date(START + row * MINUTE_MS).toISOString();

/** Rows `start` up to `end` of a simulated pump, one a minute. */
export function pumpRows(name: string, start: number, end: number, events: PumpEvents = {}): StoredRows {
  const random = createRandom(7);
  const isAt = (row: number, event: keyof PumpEvents): boolean =>
    events[event]?.some(([first, last]) => row >= first && row <= last) ?? false;
  const readings = Array.from({ length: end }, (_, row): Reading => {
    const is = (event: keyof PumpEvents): boolean => isAt(row, event);
    const read = (exact: number): number => Math.round(100 * (exact + 0.3 * random.normal())) / 100;
    const load = is('stopped')
      ? 0
      : is('overloaded')
        ? 84 + 5 * Math.sin(row / 9)
        : 50 + 20 * Math.sin(row / 7);
    return {
      load: read(load),
      flow: read(2 * load),
      current: read(10 + load / 2),
      bearing: read(40 + load / 5 + (is('hot') ? 12 : 0)),
      vibration: read(2 + load ** 2 / 500),
      ...(is('flowMissing') && { flow: null }),
      ...(is('loadMissing') && { load: null }),
      ...(is('currentStuck') && { current: 35 }),
    };
  });
  const rows = [...readings.keys()].filter((row) => row >= start && !isAt(row, 'gap'));
  return {
    tags: SIGNALS.map((signal) => `${name}.${signal}`),
    times: rows.map((row) => Date.parse(timeOf(row))),
    values: rows.flatMap((row) => SIGNALS.map((signal) => readings[row][signal])),
  };
}

/** A segment starts after each gap, and at the first row unless that goes on from earlier rows. */
export const toRows = ({ tags, times, values }: StoredRows, { goesOn = false } = {}): Rows => ({
  tags,
  count: times.length,
  times: Float64Array.from(times),
  values: Float64Array.from(values, (value) => value ?? NaN),
  segmentStarts: [...times.keys()].filter((row) =>
    row === 0 ? !goesOn : times[row] - times[row - 1] > MINUTE_MS,
  ),
});
