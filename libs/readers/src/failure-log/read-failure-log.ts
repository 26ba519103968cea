import type { DateOrder } from '../cells/dates.ts';
import { parseStamp } from '../cells/stamps.ts';
import { isComment, isTotalsLabel } from '../cells/words.ts';
import { FileProblem, NoTable, blameFile, listed, quoted, tidy } from '../problem.ts';
import { type SheetLine, type SheetTable, findTable, headingKey } from '../sheet/find-table.ts';
import { cellText, overflowOf, tableNotices } from '../sheet/lines.ts';
import { type Field, HEADED, LABELS, TIME_FIELDS, type TimeField, textColumns } from './columns.ts';
import { LogTimes, type WrittenTime, isBlank } from './log-times.ts';

export const MAX_DESCRIPTION = 500;

export interface LogRow extends Record<TimeField, WrittenTime | undefined> {
  readonly line: number;
  /** A name or a path, or empty. */
  readonly machine: string;
  /** The unit that it is in, where a column gives that. */
  readonly place: string;
  readonly kind: 'failure' | 'repair';
  readonly description: string;
  readonly problems: readonly string[];
}

export interface FailureLog {
  readonly namesMachines: boolean;
  readonly rows: readonly LogRow[];
  readonly notices: readonly string[];
}

/** Corrective work means that something had failed. */
const FAILURE =
  /^(?:failure|failed|fault|breakdown|trip|damage|defect|anomaly|corrective|cm|emergency|em|unplanned|unscheduled|forced)(?:maintenance|outage|repair|stop|work)?$/;
const REPAIR =
  /^(?:repair|maintenance|overhaul|replacement|service|inspection|planned|scheduled|preventive|preventative|pm)(?:maintenance|outage|repair|stop|work)?$/;

const kindOf = (text: string): LogRow['kind'] | undefined =>
  FAILURE.test(headingKey(text)) ? 'failure' : REPAIR.test(headingKey(text)) ? 'repair' : undefined;

const MEANINGS: Record<TimeField, string> = {
  time: 'the time of the failure or repair',
  firstSigns: 'the first signs',
  backInService: 'the return to service',
};

/** Reads past failures and repairs from a spreadsheet or a label file. A fault in one row is given with that row. */
export async function readFailureLog(
  bytes: Uint8Array,
  file: string,
  dateOrder?: DateOrder,
): Promise<FailureLog> {
  try {
    return readTable(await findLog(Buffer.from(bytes)), dateOrder);
  } catch (error) {
    throw blameFile(file, error);
  }
}

async function findLog(bytes: Buffer): Promise<SheetTable<Field>> {
  try {
    return await findTable(bytes, HEADED);
  } catch (error) {
    if (!(error instanceof NoTable)) throw error;
    const table = await findTable(bytes, LABELS);
    // Under headings that are not understood, two times might as well be an outage's start and end.
    const isHeading = ({ cells }: SheetLine): boolean =>
      cells.filter((cell) => /^\p{L}[^\d:]*$/u.test(cell)).length > 1;
    if (table.titles.some((title) => isHeading(title) && !isComment(title.cells[0]))) throw error;
    // A first row that is damaged is still a row.
    const damaged = table.titles.filter(
      ({ cells }) => cells.some((cell) => /^\d/.test(cell) && parseStamp(cell)) && /^\d|^$/.test(cells[0]),
    );
    return { ...table, lines: [...damaged, ...table.lines] };
  }
}

function readTable(found: SheetTable<Field>, dateOrder: DateOrder | undefined): FailureLog {
  const isRemark = ({ cells }: SheetLine): boolean =>
    (isTotalsLabel(cells[0]) || isComment(cells[0]) || cells[0].startsWith('```')) &&
    !parseStamp(cells[found.columns.get('time') ?? 0] ?? '');
  const table = { ...found, lines: found.lines.filter((line) => !isRemark(line)) };
  const { headings, columns, lines } = table;
  if (lines.length === 0) throw new FileProblem('there are headings, but no rows.');
  const times = new LogTimes(table, dateOrder);

  // "Type" may as well say what broke.
  const kindColumn = columns.get('kind') ?? -1;
  const statesKinds =
    /^(?:kind|rating)$/.test(headingKey(headings[kindColumn] ?? '')) ||
    lines.some((line) => kindOf(cellText(line, kindColumn)));
  const described = [...(statesKinds ? [] : [kindColumn]), ...textColumns(columns)];

  const rows = lines.map((line): LogRow => {
    const problems = overflowOf(line, table);
    const text = (field: Field): string => cellText(line, columns.get(field));
    const time = (field: TimeField): WrittenTime | undefined => {
      const read = times.read(line, field);
      return typeof read === 'string' ? void problems.push(read) : read;
    };
    const kind = statesKinds && !isBlank(text('kind')) ? kindOf(text('kind')) : 'failure';
    if (!kind) problems.push(`The kind ${quoted(text('kind'))} is neither "failure" nor "repair".`);
    const texts = new Set(described.map((column) => cellText(line, column)).filter(Boolean));
    return {
      line: line.line,
      machine: text('machine'),
      place: text('place'),
      kind: kind ?? 'failure',
      time: time('time'),
      firstSigns: time('firstSigns'),
      backInService: time('backInService'),
      description: tidy([...texts].join(': '), MAX_DESCRIPTION),
      problems,
    };
  });

  const notices = [readingOf(table), ...times.notices, ...tableNotices(table, found.lines.filter(isRemark))];
  if (!statesKinds && headings.length > 0)
    notices.push('No column says "failure" or "repair", so each row is a failure.');
  return { namesMachines: columns.has('machine'), rows, notices };
}

function readingOf({ headings, columns }: SheetTable<Field>): string {
  if (headings.length === 0)
    return "Read as Lookout for Equipment's labels: the first time is that of the first signs, and the second that of the failure.";
  const readings = TIME_FIELDS.flatMap((field) => {
    const heading = headings[columns.get(field) ?? -1];
    return heading ? `${quoted(heading)} as ${MEANINGS[field]}` : [];
  });
  return `Read ${listed(readings)}.`;
}
