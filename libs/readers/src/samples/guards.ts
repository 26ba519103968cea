import { parseClock, parseStamp } from '../cells/stamps.ts';
import { isMillisecondsName, isTimeName, CALENDAR_PARTS } from '../layout/column-names.ts';
import type { Plan } from '../plan.ts';
import { counted, FileProblem, listed, quoted } from '../problem.ts';
import type { TagSummary } from '../results.ts';
import { cellsOf } from '../source/row.ts';
import type { Overwrites } from './overwrites.ts';
import type { SampleReader } from './sample-reader.ts';

/** A few corrected rows are dirt. More, by count and by share, mean that the file is misunderstood. */
const MANY = [
  { rows: 4, share: 0.1 },
  { rows: 200, share: 0.01 },
];

const columnName = ({ layout }: Plan, column: number): string =>
  `column ${column + 1}${layout.names[column] ? ` (${quoted(layout.names[column])})` : ''}`;

/** Where each line is kept as a row, nothing is overwritten, and only plain signs of several machines are refused. */
export async function refuseOverwrites(
  found: Overwrites,
  readers: readonly SampleReader[],
  keepsRepeats: boolean,
): Promise<void> {
  const { overwriting, rows, isExact, examples } = found;
  if (!MANY.some((many) => overwriting >= many.rows && overwriting > many.share * rows)) return;
  const culprit = readers.length === 1 ? await findCulprit(readers[0].plan, examples) : undefined;
  if (keepsRepeats && !culprit?.partsRows) return;
  const count = isExact
    ? `${overwriting.toLocaleString('en')} of ${counted(rows, 'row')}`
    : `about ${Math.round((100 * overwriting) / rows)}% of the rows`;
  const [[first, again]] = examples;
  const cause =
    readers.length > 1
      ? '. If its files are of different machines, put each in a folder of its own, or choose one (--member)'
      : `, as line ${again} does to line ${first}. ${likelyCause(readers[0], culprit)}`;
  throw new FileProblem(
    `${count} repeat a time and would overwrite its values with others${cause}. Or keep only the last value of each time (--keep-last-value).`,
  );
}

interface Culprit {
  readonly column: number;
  readonly isTime: boolean;
  /** None of its labels is on both sides of a repeat, as a reading's values would be. */
  readonly partsRows: boolean;
}

/** Looks again at rows that share a time, for the column that tells them apart. */
async function findCulprit(
  { source, layout, request }: Plan,
  examples: Overwrites['examples'],
): Promise<Culprit | undefined> {
  const wanted = new Set(examples.flat());
  const cells = new Map<number, string[]>();
  const chunks = source.scan((row) => void (wanted.has(row.line) && cells.set(row.line, cellsOf(row))));
  while (cells.size < wanted.size && !(await chunks.next()).done) request.signal?.throwIfAborted();
  await chunks.return(undefined);

  return layout.names
    .map((name, column) => {
      const pairs = examples.map((lines) => lines.map((line) => cells.get(line)?.[column] ?? ''));
      const labels = [...new Set(pairs.flat())];
      const isTime =
        labels.every((label) => parseClock(label) ?? parseStamp(label)) ||
        [isTimeName, isMillisecondsName, CALENDAR_PARTS.second, CALENDAR_PARTS.minute].some((is) => is(name));
      const differs = pairs.filter(([one, other]) => one !== other).length >= 0.75 * pairs.length;
      const isLabel =
        labels.length <= Math.max(2, pairs.length) &&
        !labels.some((label) => /^-?\d*[.,]\d*[1-9]/.test(label));
      return {
        column,
        labels,
        isTime,
        partsRows: !isTime && pairs.every(([one]) => !pairs.some(([, other]) => one === other)),
        fits: differs && (isTime || isLabel) && layout.roles[column] !== 'time',
      };
    })
    .filter(({ fits }) => fits)
    .sort((a, b) => a.labels.length - b.labels.length)
    .at(0);
}

function likelyCause({ plan, fallBackLine }: SampleReader, likeliest: Culprit | undefined): string {
  const { layout } = plan;
  if (fallBackLine > 0 && !likeliest) {
    const flags = layout.statedZone ? '--timezone, with --ignore-stated-zone' : '--timezone';
    return `The clock goes back an hour at line ${fallBackLine}, as local time does in autumn: set the time zone (${flags})`;
  }
  if (!likeliest)
    return `The times in ${columnName(plan, layout.timeSources[0].column)} may have lost their seconds, or another column may hold the time (--time-column) or name the machine (--machine-column)`;
  const { column, isTime } = likeliest;
  return isTime
    ? `They differ in ${columnName(plan, column)}. If that is the time, set the time column (--time-column ${column + 1}); if it is a part of it, join the two`
    : `They differ in ${columnName(plan, column)}. If that names the machine, set the machine column (--machine-column ${column + 1})`;
}

export function refuseIfNothingGood(
  tags: readonly TagSummary[],
  { plan, skipped, faultyQualityColumn }: SampleReader,
): void {
  if (tags.some(({ good }) => good > 0)) return;
  const reasons = [
    ...new Set(tags.flatMap(({ badReasons }) => badReasons.map(({ reason }) => quoted(reason)))),
  ];
  if (reasons.length === 0) {
    const [line] = skipped.list();
    const cause = line
      ? `On line ${line.firstLine}: ${line.reason}.`
      : 'If the columns ran together, set the delimiter (--delimiter).';
    throw new FileProblem(`there are no readings. ${cause}`);
  }
  throw new FileProblem(
    faultyQualityColumn === undefined
      ? `no sample is good: ${columnName(plan, plan.layout.channels[0].column)} holds such as ${listed(reasons, 3)}. If the values stand elsewhere, set the value column (--value-column); if these are states, declare the tag (--state-tag).`
      : `no sample is good, going by ${columnName(plan, faultyQualityColumn)}: ${listed(reasons, 3)}. If one of its qualities means good, say which (--good-quality).`,
  );
}
