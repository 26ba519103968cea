import { asThousands, parseNumber } from '../cells/numbers.ts';
import { isComment, isTotalsLabel } from '../cells/words.ts';
import { FileProblem, blameFile, counted, listed, quoted } from '../problem.ts';
import { findTable, type SheetLine, type SheetTable } from '../sheet/find-table.ts';
import { cellText, overflowOf, tableNotices } from '../sheet/lines.ts';
import { Form } from '../source/row.ts';
import { unitConversion } from '../units/conversion.ts';
import { NO_ASSET, splitAssetPath } from './asset-path.ts';
import { type Field, PLANT_SHEET } from './headings.ts';

/** Text is empty where the sheet says nothing. */
export interface PlantRow extends Record<Exclude<Field, 'asset' | 'low' | 'high'>, string> {
  readonly line: number;
  /** From the top of the tree down. */
  readonly path: readonly string[];
  /** Null takes the limit away. */
  readonly low: number | null | undefined;
  readonly high: number | null | undefined;
  readonly problems: readonly string[];
}

export interface PlantSheet {
  readonly rows: readonly PlantRow[];
  readonly notices: readonly string[];
}

/** Reads a spreadsheet of assets and their tags. A fault in one row is given with that row. */
export async function readPlantSheet(bytes: Uint8Array, file: string): Promise<PlantSheet> {
  try {
    return readTable(await findTable(Buffer.from(bytes), PLANT_SHEET));
  } catch (error) {
    throw blameFile(file, error);
  }
}

function readTable(table: SheetTable<Field>): PlantSheet {
  const { columns } = table;
  const remarks = table.lines.filter((line) => isRemark(line, table));
  const lines = table.lines.filter((line) => !isRemark(line, table));
  if (lines.length === 0) throw new FileProblem('there are headings, but no rows.');
  const mark = decimalMarkOf(table);
  const carried: number[] = [];
  let above: string[] | undefined;
  const rows = lines.map((line): PlantRow => {
    const problems = overflowOf(line, table);
    const text = (field: Field): string => cellText(line, columns.get(field));
    const limit = (field: 'low' | 'high'): PlantRow['low'] => {
      const read = readLimit(line, columns.get(field) ?? -1, mark, text('unit'));
      if (typeof read !== 'string') return read;
      return void problems.push(`The ${field} limit ${quoted(text(field))} ${read}`);
    };
    if (text('asset')) above = text('asset').toLowerCase() === NO_ASSET ? [] : splitAssetPath(text('asset'));
    else if (above) carried.push(line.line);
    else problems.push('It has no asset path.');
    return {
      line: line.line,
      path: above ?? [],
      kind: text('kind'),
      type: text('type'),
      criticality: text('criticality'),
      timezone: text('timezone'),
      tag: text('tag'),
      description: text('description'),
      signal: text('signal'),
      unit: text('unit'),
      low: limit('low'),
      high: limit('high'),
      problems,
    };
  });

  const notices = tableNotices(table, remarks);
  if (carried.length > 0)
    notices.push(
      `${counted(carried.length, 'row')} with no asset path took that of the row above: line ${listed(carried.map(String))}.`,
    );
  return { rows, notices };
}

/** It would otherwise become an asset. */
function isRemark({ cells }: SheetLine, { columns }: SheetTable<Field>): boolean {
  const saysMore = (['kind', 'type', 'tag'] as const).some(
    (field) => columns.get(field) && cells[columns.get(field) ?? 0],
  );
  return !saysMore && (isTotalsLabel(cells[0]) || isComment(cells[0]) || cells[0].startsWith('```'));
}

type Mark = typeof Form.point | typeof Form.comma;

/** The mark that the limits show beyond doubt, if they agree. Failing that, a file parted by commas has points. */
function decimalMarkOf({ source, columns, lines }: SheetTable<Field>): Mark | undefined {
  const forms = new Set(
    lines.flatMap(({ cells, numbers }) =>
      [columns.get('low') ?? -1, columns.get('high') ?? -1]
        .filter((column) => !Number.isFinite(numbers[column]))
        .map((column) => parseNumber(cells[column] ?? '')?.form),
    ),
  );
  if (forms.has(Form.comma)) return forms.has(Form.point) ? undefined : Form.comma;
  const hasPoints = forms.has(Form.point) || (source.delimiter === ',' && !forms.has(Form.doubtfulComma));
  return hasPoints ? Form.point : undefined;
}

/** Text is why it cannot be read. */
function readLimit(
  { cells, numbers }: SheetLine,
  column: number,
  mark: Mark | undefined,
  unit: string,
): PlantRow['low'] | string {
  if (Number.isFinite(numbers[column])) return numbers[column];
  const cell = (cells[column] ?? '').replace(/^'/, '');
  if (/^(|[-–—]+|n\/?a)$/i.test(cell)) return undefined;
  if (/^none$/i.test(cell)) return null;
  const number = parseNumber(cell);
  if (!number) return 'is not a number.';
  if (number.unit && (!unit || unitConversion(number.unit, unit).kind !== 'same'))
    return "is not in the row's unit. Give the unit in its own column, and the limit in that unit.";
  if (number.form !== Form.doubtfulPoint && number.form !== Form.doubtfulComma) return number.value;
  if (mark === undefined)
    return `could be ${number.value} or ${asThousands(number.value)}. Write it with no thousands mark, or with one more decimal.`;
  return (number.form === Form.doubtfulPoint) === (mark === Form.point)
    ? number.value
    : asThousands(number.value);
}
