import { Zone } from '@prodrome/time';
import type { ReadOptions } from '../options.ts';
import { FileProblem, listed } from '../problem.ts';
import type { ColumnRole } from '../results.ts';
import { isTimeName, isZoneName } from './column-names.ts';
import { columnsOf, isTimeKind, type HeadColumn, type HeadRow } from './head.ts';
import { findHeader, type Header } from './header.ts';
import type { Layout } from './layout.ts';
import { findLongTable } from './long-table.ts';
import { columnsOfSource, findTimeSources, holdsTime } from './time-columns.ts';
import { findWideTable, titleField } from './wide-table.ts';

export function findLayout(rows: readonly HeadRow[], file: string, options: ReadOptions): Layout {
  const across = rows
    .slice(0, 10)
    .find(({ kinds, filled }) => kinds.filter(isTimeKind).length >= Math.max(3, filled - 1));
  if (
    across &&
    across !== rows.at(-1) &&
    !rows.some(({ line, kinds }) => line > across.line && kinds.some(isTimeKind))
  ) {
    throw new FileProblem(
      'the times run along this line. Transpose the table, so that they run down a column.',
      across.line,
    );
  }
  const header = findHeader(rows, options.headerLine);
  const { names, body } = header;
  const firstDataLine = body[0].line;
  const columns = columnsOf(body, names);
  const timeSources = findTimeSources(columns, firstDataLine, options.timeColumn);
  const timeColumns = timeSources.flatMap(columnsOfSource);
  const spareTimes = columns.filter(
    (column) =>
      !timeColumns.includes(column.index) &&
      (holdsTime(column) ||
        isTimeKind(column.kind) ||
        (timeSources.length === 0 && isTimeName(column.name) && (column.name !== 't' || rises(column)))),
  );
  const rest = columns.filter(
    (column) => !timeColumns.includes(column.index) && !spareTimes.includes(column),
  );
  const times = body.map(({ cells }) => timeColumns.map((column) => cells[column]).join(' '));
  const long = timeSources.length === 1 ? findLongTable(rest, times, header, options) : undefined;
  const readings = long ?? findWideTable(rest, timeSources, header, file);
  if (readings.channels.length === 0) {
    throw new FileProblem(
      'there is no column of readings. If the columns ran together, set the delimiter (--delimiter).',
    );
  }

  const roles = names.map((): ColumnRole => 'ignored');
  const assign = (role: ColumnRole, indexes: readonly (number | undefined)[]): void => {
    for (const index of indexes) if (index !== undefined) roles[index] = role;
  };
  assign('time', timeColumns);
  assign('tag', readings.keyColumns);
  assign('unit', [readings.unitColumn]);
  assign('description', [readings.descriptionColumn]);
  for (const { column, spareColumns, qualityColumns } of readings.channels) {
    assign('value', [column, ...spareColumns]);
    assign('quality', qualityColumns);
  }
  const figuresAbove = header.otherRows.filter(
    ({ line, kinds }) => line > (header.line ?? 0) && kinds.includes('number'),
  );
  const lines = listed(figuresAbove.map(({ line }) => String(line)));
  return {
    ...readings,
    notices: [
      ...readings.notices,
      ...(timeSources.length === 0 && columns[0].scale?.isUtc && rises(columns[0])
        ? [`Column 1 may hold ${columns[0].scale.name}. If so, set the time column (--time-column).`]
        : []),
      ...(lines ? [`Figures with no time were taken as part of the header, on line ${lines}.`] : []),
    ],
    headerLine: header.line,
    firstDataLine,
    names,
    roles,
    timeSources,
    witnesses: spareTimes.filter(holdsTime).map(({ index, scale }) => ({ column: index, scale })),
    statedZone: statedZone(header, timeSources.slice(0, 1).flatMap(columnsOfSource)),
  };
}

const rises = ({ numbers }: HeadColumn): boolean =>
  numbers.every((value, row) => row === 0 || value > numbers[row - 1]);

function statedZone(header: Header, timeColumns: readonly number[]): string | undefined {
  const titled = titleField(header, isZoneName);
  const labels = timeColumns.flatMap((column) => [header.names[column], header.units[column] ?? '']);
  return [...labels, titled ?? '']
    .map(
      (text) =>
        /(?:UTC|GMT) ?[+-]\d\d?(?::?\d\d)?|[A-Z][a-z]+\/[A-Z][\w/-]+|^[+-]\d\d:\d\d$/.exec(text)?.[0] ??
        (/(?<![a-z])(?:utc|gmt)(?![a-z])|(?:time|stamp)utc|utc(?:time|date)/i.test(text) ? 'UTC' : ''),
    )
    .find((zone) => zone !== '' && Zone.named(zone));
}
