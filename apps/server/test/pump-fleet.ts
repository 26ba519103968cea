import { createRandom } from '@prodrome/numerics';

const HOUR_MS = 3_600_000;
export const HISTORY_START = Date.UTC(2024, 2, 1);

const SIGNALS = [
  ['FT', 'Flow', 'm³/h', ''],
  ['IT', 'Motor current', 'A', ''],
  ['TT', 'Bearing temperature', '°C', '90'],
];

const numbers = (count: number): number[] => Array.from({ length: count }, (_, index) => index + 1);

/** A plant sheet of pumps, 50 to a unit, whose tags' names say nothing of what they measure. */
export const pumpSheet = (count: number, site = 'Riverside'): string =>
  [
    'Asset path,Type,Criticality,Tag,Signal,Unit,High limit',
    ...numbers(count).flatMap((pump) =>
      SIGNALS.map(([code, ...rest]) =>
        [
          `${site} / Unit ${Math.ceil(pump / 50)} / Pump ${pump}`,
          'Feed pump',
          pump % 10 ? 'medium' : 'high',
          `${code}${pump}`,
          ...rest,
        ].join(),
      ),
    ),
  ].join('\n');

/** Their hourly history. The bearing of a `faulty` pump heats up through its last quarter. */
export function pumpHistory(count: number, hours: number, faulty: number[] = []): string {
  const random = createRandom(1);
  const lines = Array.from({ length: hours }, (_, hour) => {
    const values = numbers(count).flatMap((pump) => {
      const flow = 100 + 20 * Math.sin((2 * Math.PI * (hour + pump)) / 24) + random.normal();
      const heat = faulty.includes(pump) ? Math.max(0, hour - 0.75 * hours) / 3 : 0;
      return [flow, 20 + flow / 4 + 0.3 * random.normal(), 45 + flow / 10 + 0.3 * random.normal() + heat];
    });
    return [
      new Date(HISTORY_START + hour * HOUR_MS).toISOString(),
      ...values.map((value) => value.toFixed(2)),
    ].join();
  });
  return [
    ['time', ...numbers(count).flatMap((pump) => SIGNALS.map(([code]) => `${code}${pump}`))].join(),
    ...lines,
  ].join('\n');
}
