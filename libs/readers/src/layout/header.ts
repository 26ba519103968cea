import { isUnit, stripBrackets, unitInName } from '../cells/units.ts';
import { isComment, isFaultWord, isStateWord, isTotalsLabel } from '../cells/words.ts';
import { FileProblem, listed, NoTable, quoted, tidy } from '../problem.ts';
import { isDescriptionName, isNamesLabel, isTimeName, isUnitName, valueRank } from './column-names.ts';
import { commonest, isTimeKind, type HeadRow } from './head.ts';

export interface Header {
  readonly line: number | null;
  /** One a column; empty where it has none. They may repeat. */
  readonly names: readonly string[];
  readonly units: readonly (string | null)[];
  readonly descriptions: readonly (string | null)[];
  /** The other lines of the header, nearest above first. */
  readonly otherRows: readonly HeadRow[];
  /** Every line above the data. */
  readonly preamble: readonly HeadRow[];
  readonly body: readonly HeadRow[];
}

const LOOK_AHEAD = 60;

/** Parts the first lines into title, header and data. */
export function findHeader(rows: readonly HeadRow[], givenLine?: number): Header {
  const start = findBody(rows, givenLine);
  const preamble = rows.slice(0, start);
  const isData = dataTest(rows.slice(start));
  const body = rows.slice(start).filter((row, index) => index === 0 || isData(row));
  const bodyWidth = commonest(body.map(usedWidth)) ?? 0;
  const namesRow =
    givenLine === undefined
      ? chooseNamesRow(preamble, bodyWidth)
      : preamble.find(({ line }) => line === givenLine);
  if (givenLine && !namesRow)
    throw new FileProblem('this line is empty, so it cannot be the header.', givenLine);
  const written =
    namesRow?.cells.map((cell, column) =>
      tidy(column === 0 ? cell.replace(/^(?:#+|\/\/|;)\s*(?=.)/, '') : cell),
    ) ?? [];
  // R leaves out the time column's name, and some loggers have one name for a date and a time.
  const shift =
    namesRow &&
    written.length === bodyWidth - 1 &&
    isTimeKind(body[0].kinds[0]) &&
    (!written.some(isTimeName) || (body[0].kinds[1] === 'clock' && !isTimeName(written[1] ?? '')))
      ? 1
      : 0;
  const width = namesRow ? Math.max(written.length + shift, 1) : bodyWidth;
  const byColumn = <T>(pick: (at: number) => T): T[] =>
    Array.from({ length: width }, (_, column) => pick(column - shift));

  const block = namesRow
    ? preamble.filter((row) => row !== namesRow && (row.line > namesRow.line || row.filled > 1))
    : [];
  const unitsRow =
    block.find(({ cells }) => isUnitName(cells[0]) && cells.length >= width - 1) ??
    block.findLast(
      (row) => namesRow && isUnitsRow(row) && (row.line > namesRow.line || row.filled >= width - 1),
    );
  const descriptionsRow =
    block.find(({ cells }) => isDescriptionName(cells[0])) ??
    block.find(
      (row) =>
        namesRow &&
        row.line > namesRow.line &&
        row !== unitsRow &&
        distinctWords(row) >= Math.max(2, width - 1),
    );
  const names = byColumn((at) => written[at] ?? '');
  const below = block.filter((row) => namesRow && row.line > namesRow.line);
  return {
    line: namesRow?.line ?? null,
    names,
    units: byColumn(
      (at) =>
        tidy(stripBrackets(unitsRow?.cells[at] ?? '').replace(/^-+$/, ''), 50) ||
        unitInName(written[at] ?? ''),
    ),
    descriptions: byColumn((at) => tidy(descriptionsRow?.cells[at] ?? '') || null),
    otherRows: [...block.filter((row) => !below.includes(row)).reverse(), ...below],
    preamble,
    body,
  };
}

const usedWidth = ({ kinds }: HeadRow): number => kinds.findLastIndex((kind) => kind !== 'blank') + 1;
const count = (row: HeadRow, kind: string): number => row.kinds.filter((one) => one === kind).length;
const isWords = (row: HeadRow): boolean => count(row, 'text') === row.filled;
const distinctWords = ({ cells, kinds }: HeadRow): number =>
  new Set(cells.filter((_, column) => kinds[column] === 'text')).size;

/** Makes a test for data rows: a time in the column where most rows have one or, failing that, figures. */
function dataTest(rows: readonly HeadRow[]): (row: HeadRow) => boolean {
  const places = rows
    .filter(({ filled }) => filled > 1)
    .map(({ kinds }) => kinds.findIndex(isTimeKind))
    .filter((column) => column >= 0);
  const timeColumn = commonest(places);
  const untimed = rows.filter((row) => count(row, 'number') > 0 && !row.kinds.some(isTimeKind));
  // A date in the title does not make a table of figures a timed one.
  const firstTimed = rows.find(({ kinds }) => isTimeKind(kinds[timeColumn ?? -1]))?.line ?? 0;
  const untimedBelow = untimed.filter(({ line, cells }) => line > firstTimed && !isTotalsLabel(cells[0]));
  if (timeColumn !== undefined && places.length > untimedBelow.length - Number(timeColumn === 0)) {
    return (row) => isTimeKind(row.kinds[timeColumn]) && row.filled > 1 && !/^#+\s/.test(row.cells[0]);
  }
  const firstNumber = commonest(untimed.map(({ kinds }) => kinds.indexOf('number'))) ?? 0;
  return (row) => {
    const words = row.cells.filter(
      (cell, column) =>
        column >= firstNumber && row.kinds[column] === 'text' && !isFaultWord(cell) && !isStateWord(cell),
    );
    const hasFigures =
      row.kinds[firstNumber] === 'number' ||
      count(row, 'number') > row.filled / 2 ||
      (count(row, 'number') > 0 && words.length === 0);
    return hasFigures && !isComment(row.cells[0]);
  };
}

function findBody(rows: readonly HeadRow[], headerLine = 0): number {
  const isData = dataTest(rows);
  const dataWidth = commonest(rows.filter(isData).map(({ filled }) => filled)) ?? 0;
  let widestWords = 0;
  for (const [index, row] of rows.entries()) {
    if (row.line > headerLine && isData(row)) {
      // A title such as "From, 2024-01-01" looks like data, but the header is still to come.
      const ahead = rows.slice(index + 1, index + LOOK_AHEAD);
      const isHeader = (next: HeadRow, at: number): boolean =>
        isWords(next) &&
        next.filled > widestWords &&
        next.filled >= Math.max(2, dataWidth - 1) &&
        !isComment(next.cells[0]) &&
        (row.filled < dataWidth || next.cells.some(isTimeName)) &&
        ahead.slice(at).some(isData);
      if (headerLine > 0 || !ahead.some(isHeader))
        return index > 0 ? backOverDamaged(rows, index, headerLine) : 0;
    } else if (isWords(row) && !isComment(row.cells[0])) widestWords = Math.max(widestWords, row.filled);
  }
  if (rows.length === 0) throw new NoTable('the file is empty.');
  throw new NoTable(
    `there are no rows of readings. The file starts ${listed(rows[0].cells.map(quoted), 3)}.`,
  );
}

/** Rows of readings that fail the test, as by a broken time, must be reported and not taken for a header. */
function backOverDamaged(rows: readonly HeadRow[], firstGood: number, headerLine: number): number {
  const timeColumn = Math.max(0, rows[firstGood].kinds.findIndex(isTimeKind));
  const isDamaged = (row: HeadRow): boolean =>
    !isComment(row.cells[0]) &&
    (row.cells.every((cell) => cell === '' || (isFaultWord(cell) && !/^(?:-|err)/i.test(cell))) ||
      (/^\d/.test(row.cells[timeColumn] ?? '') && (count(row, 'number') > 0 || row.filled === 1)));
  let start = firstGood;
  while (start > 1 && rows[start - 1].line > headerLine && isDamaged(rows[start - 1])) start--;
  return rows.slice(0, start).some(({ filled }) => filled > 1) ? start : firstGood;
}

function isUnitsRow({ cells }: HeadRow): boolean {
  const filled = cells.filter(
    (cell) => cell !== '' && cell !== '-' && !isTimeName(cell) && !/[dy]{2}.mm|hh:mm|^(?:TS|RN)$/i.test(cell),
  );
  const units = filled.filter((cell) => isUnit(cell) || /^[[(].*[\])]$/.test(cell));
  return units.length > 0 && units.length >= filled.length / 2;
}

/** The line that best tells the columns apart. */
function chooseNamesRow(preamble: readonly HeadRow[], width: number): HeadRow | undefined {
  const wide = preamble.filter(
    (row) => row.filled >= width / 2 && usedWidth(row) >= Math.min(width, Math.max(2, width - 1)),
  );
  const candidates =
    wide.length > 0 ? wide : preamble.filter((row) => row.filled > 1 || row.cells.some(isTimeName)).slice(-1);
  const merits = (row: HeadRow): number[] => {
    const names = row.cells.filter(
      (cell, column) => cell !== '' && !isTimeName(cell) && !(column === 0 && isNamesLabel(cell)),
    );
    const isLabelled = row.cells.some(isTimeName) || isNamesLabel(row.cells[0]);
    const isAttached =
      preamble[preamble.length - 1].line - row.line === preamble.length - 1 - preamble.indexOf(row);
    const isGeneric = names.length > 0 && names.every((name) => valueRank(name) >= 0);
    const isProse = /[:=]$/.test(row.cells[0]) || (isComment(row.cells[0]) && !isTimeName(row.cells[0]));
    return [
      Number(isLabelled || !(isProse || row.kinds.some(isTimeKind))),
      Number(
        !isUnitName(row.cells[0]) &&
          !isDescriptionName(row.cells[0]) &&
          !(row !== candidates[0] && isUnitsRow(row)),
      ),
      Number(isLabelled || count(row, 'text') >= row.filled / 2),
      Number(isLabelled || isAttached),
      new Set(row.cells.slice(0, width).filter((cell, column) => column === 0 || cell !== '')).size -
        Number(isGeneric && row !== candidates[0] && isNamesLabel(candidates[0].cells[0])),
      Number(isLabelled),
      Number(isAttached),
    ];
  };
  const ranked = candidates.map((row) => ({ row, merit: merits(row) }));
  ranked.sort((a, b) => a.merit.reduce((order, merit, at) => order || b.merit[at] - merit, 0));
  return ranked[0]?.row;
}

/** The value of a title line such as "Tag: FT101" or "Unit,t/h". */
export function titleField(
  { preamble, line }: Header,
  isLabel: (label: string) => boolean,
): string | undefined {
  for (const row of preamble) {
    const match = /^([^:=\n]{1,40})[:=\n]\s*([^\n]+)/.exec(row.cells.filter(Boolean).join('\n'));
    if (row.line !== line && match && isLabel(match[1])) return tidy(match[2]);
  }
  return undefined;
}
