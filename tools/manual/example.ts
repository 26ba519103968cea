// npm run example: writes the tutorial's file, a month of a simulated fan whose front bearing begins to heat.
import { simulateScenario } from '@prodrome/simulator';
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';

const START = Date.UTC(2025, 2, 1);
const INTERVAL_MS = 5 * 60_000;
const hourOfMarch = (day: number): number => (day - 1) * 24;

const { equipment, rows } = simulateScenario({
  kind: 'fan',
  hours: hourOfMarch(31),
  intervalMs: INTERVAL_MS,
  outages: [{ fromHour: hourOfMarch(9), toHour: hourOfMarch(10) }],
  faults: [{ kind: 'bearing-heating', fromHour: hourOfMarch(27), growHours: 5 * 24 }],
});

const width = rows.tags.length;
const header = ['Time', ...equipment.tags.map(({ description, unit }) => `${description} (${unit})`)];
const lines = Array.from({ length: rows.count }, (_, row) => [
  new Date(START + row * INTERVAL_MS).toISOString(),
  ...rows.values.subarray(row * width, (row + 1) * width),
]);

const file = resolve('example-fan.csv');
writeFileSync(file, [header, ...lines].map((cells) => `${cells.join()}\n`).join(''));
console.log(`Wrote ${file}`);
