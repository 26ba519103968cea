// npm run reproduce -- [CASE...] [--seeds N]
import { parseArgs } from 'node:util';
import { diagnosis } from './diagnosis.ts';
import { fan } from './fan.ts';
import type { Case, Figure } from './figure.ts';
import { multimode } from './multimode.ts';
import { newLoad } from './new-load.ts';
import { spiral } from './spiral.ts';
import { tennessee } from './tennessee.ts';

const CASES = new Map<string, Case>(
  Object.entries({ multimode, spiral, tennessee, fan, 'new-load': newLoad, diagnosis }),
);

/** In Markdown. Columns with nothing in them are left out. */
function tableOf(figures: readonly Figure[]): string {
  const cells = figures.map(({ method, measure, paper = '', ours, target }) => [
    method,
    measure,
    paper,
    ours,
    target ? `${target.text}: ${target.isMet ? 'met' : 'MISSED'}` : '',
  ]);
  const columns = ['Method', 'Measure', 'Paper', 'Ours', 'Target']
    .map((heading, at) => [heading, ...cells.map((row) => row[at])])
    .filter((column) => column.slice(1).some(Boolean))
    .map(([heading, ...column]) => {
      const width = Math.max(heading.length, ...column.map(({ length }) => length));
      return [heading, '-'.repeat(width), ...column].map((cell) => cell.padEnd(width));
    });
  return columns[0].map((_, line) => `| ${columns.map((column) => column[line]).join(' | ')} |`).join('\n');
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seeds: { type: 'string', default: '20' } },
});
const names = positionals.length > 0 ? positionals : [...CASES.keys()];
const chosen = names.flatMap((name) => CASES.get(name) ?? []);
if (chosen.length < names.length || !/^[1-9]\d*$/.test(values.seeds)) {
  console.error(`Usage: npm run reproduce -- [${[...CASES.keys()].join('|')}]... [--seeds N]`);
  process.exit(1);
}

const seeds = Array.from({ length: Number(values.seeds) }, (_, at) => at + 1);
console.log(`Random cases give the mean over seeds 1 to ${seeds.length}, ± its standard error.`);
for (const { title, run } of chosen) {
  console.log(`\n${title}\n`);
  const figures = await run(seeds);
  console.log(tableOf(figures));
  if (figures.some(({ target }) => target?.isMet === false)) process.exitCode = 1;
}
