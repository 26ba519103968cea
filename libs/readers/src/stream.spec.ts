import { createHash } from 'node:crypto';
import { save } from '../test/files.ts';
import { spell } from '../test/twin.ts';
import { readSamples } from './index.ts';

/** Some chunks long, and with a batch given out before the last lines. */
const ROWS = 30_000;
const timeOf = (row: number, pattern = '%Y-%m-%d %H:%M:%S', stepMs = 60_000) =>
  spell(new Date(Date.UTC(2024, 0, 1) + row * stepMs), pattern);
const rows = (line: (row: number) => string, count = ROWS) =>
  Array.from({ length: count }, (_, row) => line(row));
const FLOW = rows((row) => `Flow,${timeOf(row)},${row % 97}.5`);
const later = (line: (row: number) => string) => ['tag,time,value', ...FLOW, ...rows(line, 50)];
const withColumn = (name: string, first: string, line: (row: number) => string) => [
  `tag,time,value,${name}`,
  ...FLOW.map((flow) => `${flow},${first}`),
  ...rows(line, ROWS + 100),
];

async function outcomeOf(path: string, mayGuess: boolean) {
  let [columns, restarts] = [[], 0];
  const clear = () =>
    (columns = ['tagIndexes', 'times', 'values', 'reasonIndexes'].map((name) => [name, createHash('md5')]));
  clear();
  const startAgain = () => void (clear(), restarts++);
  try {
    for await (const event of readSamples(path, mayGuess ? { startAgain } : {})) {
      if (event.type === 'samples') for (const [name, hash] of columns) hash.update(event[name]);
      else
        return { restarts, summary: event.summary, samples: columns.map(([, hash]) => hash.digest('hex')) };
    }
  } catch (error) {
    return { restarts, error: error.message };
  }
}

const GUESSED_RIGHT = {
  'new tags and bad samples': () => later((row) => `Draft,${timeOf(row)},${row % 5 ? row : 'Bad Input'}`),
  'another machine': () => [
    'machine,tag,time,value',
    ...FLOW.map((flow, row) => `Mill ${'AB'[row % 2]},${flow}`),
    ...rows((row) => `Mill C,Flow,${timeOf(row)},1`, 50),
  ],
  'a bad quality': () =>
    withColumn('quality', 'Good', (row) => `Draft,${timeOf(row)},1,${row % 5 ? 'Good' : 'Bad'}`),
  'dates that settle their order for certain': () => [
    'tag,time,value',
    ...rows((row) => `Flow,${timeOf(row, '%m/%d/%Y %H:%M')},${row}`),
  ],
};

const GUESSED_WRONG = {
  'a tag of states': () => later((row) => `Pump,${timeOf(row)},${row % 2 ? 'Running' : 'Stopped'}`),
  'another spelling': () => later((row) => `FLOW,${timeOf(ROWS + row)},1`),
  'a decimal comma': () => [
    'tag;time;value',
    ...rows((row) => `Flow;${timeOf(row)};1.${100 + (row % 900)}`).with(0, `Flow;${timeOf(0)};1.5`),
    ...rows((row) => `Draft;${timeOf(row)};${row},5`, 50),
  ],
  'the month first': () => [
    'tag,time,value',
    ...rows((row) => `Flow,${timeOf(row, '%m/%d/%Y %H:%M:%S', 5_000)},${row}`),
  ],
  'another scheme of qualities': () => withColumn('quality', '0', (row) => `Draft,${timeOf(row)},1,192`),
  'a column that names machines': () => withColumn('origin', 'North', (row) => `Flow,${timeOf(row)},1,South`),
  'a code page': () => Buffer.from(later((row) => `Kühlung,${timeOf(row)},1`).join('\n'), 'latin1'),
  'a second header': () => [...later((row) => `Draft,${timeOf(row)},1`), 'time,tag,reading'],
};

describe.each([
  [0, GUESSED_RIGHT],
  [1, GUESSED_WRONG],
])('a long table read on a guess starts again %i times, and comes out the same', (restarts, files) => {
  test.each(Object.keys(files))('with %s far down', async (name) => {
    const path = save(files[name]());
    const careful = await outcomeOf(path, false);
    expect('error' in careful).toBe(name === 'a second header');
    expect(await outcomeOf(path, true)).toEqual({ ...careful, restarts });
  });
});
