import { defaultDetectorId, loadDetectors } from '@prodrome/detectors';
import { InputError, isInputError } from '@prodrome/sdk';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { DATA_FOLDER } from '../testing/data-folder.ts';
import type { Case, Contender, Outcome, Setup } from './case.ts';
import { deadTag, demo } from './demo-cases.ts';
import { cracker, cranfield, field, fieldBare, fieldHalf } from './field-cases.ts';
import { coalMill, gasTurbine, skab, tep } from './public-cases.ts';

const CASES = [
  field,
  fieldHalf,
  fieldBare,
  cranfield,
  cracker,
  tep,
  skab,
  coalMill,
  gasTurbine,
  demo,
  deadTag,
];
const USAGE = `Usage: npm run evaluate -- [${CASES.map(({ name }) => name).join('|')}]... [--detector ID,...] [--plugin PATH] [--data FOLDER] [--seeds N] [--limit-scale 1.1]`;
/** The design of `auto` was tried on lower seeds. */
const FIRST_SEED = 101;

function parse(): { cases: Case[]; ids?: string[]; plugins: string[]; limitScale: number; setup: Setup } {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      detector: { type: 'string' },
      plugin: { type: 'string', multiple: true, default: [] },
      data: { type: 'string' },
      seeds: { type: 'string', default: '2' },
      'limit-scale': { type: 'string', default: '1' },
    },
  });
  const cases = CASES.filter(({ name }) => positionals.length === 0 || positionals.includes(name));
  const limitScale = Number(values['limit-scale']);
  if (!(limitScale > 0) || cases.length < new Set(positionals).size || !/^[1-9]\d?$/.test(values.seeds))
    throw new InputError(USAGE);
  const folder = resolve(values.data ?? DATA_FOLDER);
  const seeds = Array.from({ length: Number(values.seeds) }, (_, index) => FIRST_SEED + index);
  return {
    cases,
    ids: values.detector?.split(','),
    plugins: values.plugin,
    limitScale,
    setup: { folder, seeds },
  };
}

async function runCase(
  chosen: Case,
  detectors: readonly Contender[],
  setup: Setup,
): Promise<(Outcome | undefined)[]> {
  if (chosen.dataFolder && !existsSync(join(setup.folder, chosen.dataFolder))) {
    console.error(
      `Skipped ${chosen.name}: set PRODROME_DATA or --data to the folder that holds ${chosen.dataFolder}/.`,
    );
    return detectors.map(() => undefined);
  }
  const judge = await chosen.prepare(setup);
  return detectors.map((detector) => {
    const started = performance.now();
    const outcome = judge(detector);
    const seconds = ((performance.now() - started) / 1000).toFixed(0);
    console.error(`${chosen.name}, ${detector.manifest.id}: ${outcome.text} (${seconds} s)`);
    return outcome;
  });
}

function markdown(columns: readonly string[][]): string {
  const padded = columns.map(([heading, ...cells]) => {
    const width = Math.max(heading.length, ...cells.map(({ length }) => length));
    return [heading, '-'.repeat(width), ...cells].map((cell) => cell.padEnd(width));
  });
  return padded[0].map((_, line) => `| ${padded.map((column) => column[line]).join(' | ')} |`).join('\n');
}

async function main(): Promise<void> {
  const { cases, ids, plugins, limitScale, setup } = parse();
  const registry = await loadDetectors(plugins);
  const detectors = (ids?.map((id) => registry.get(id)) ?? registry.all()).map((one) => ({
    ...one,
    limitScale,
  }));
  const names = detectors.map(({ manifest }) => manifest.id);
  const columns = [['', 'Figures', 'Target', 'Published', ...names]];
  for (const chosen of cases) {
    const outcomes = await runCase(chosen, detectors, setup);
    const cells = outcomes.map((outcome) =>
      outcome ? outcome.text + (outcome.isMet ? ' ✓' : '') : 'skipped',
    );
    columns.push([chosen.name, chosen.measures, chosen.target, chosen.baseline ?? '', ...cells]);
    if (outcomes[names.indexOf(defaultDetectorId)]?.isMet === false) process.exitCode = 1;
  }
  console.log(`${markdown(columns)}\n\nWith default settings. ✓ meets the target.`);
}

await main().catch((error: unknown) => {
  const isBadFlag =
    error instanceof Error && 'code' in error && String(error.code).startsWith('ERR_PARSE_ARGS');
  if (!isInputError(error) && !isBadFlag) throw error;
  console.error(isInputError(error) ? error.message : USAGE);
  process.exitCode = 1;
});
