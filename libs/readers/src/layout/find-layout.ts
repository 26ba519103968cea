import { Zone } from '../cells/zones.ts';
import type { ReadOptions } from '../options.ts';
import { FileProblem, listed } from '../problem.ts';
import type { ColumnRole } from '../results.ts';
import { isTimeName, plainName } from './column-names.ts';
import { columnsOf, isTimeKind, type HeadRow } from './head.ts';
import { findHeader, type Header } from './header.ts';
import type { Layout } from './layout.ts';
import { findLongTable } from './long-table.ts';
import { columnsOfSource, findTimeSources, holdsTime } from './time-columns.ts';
import { findWideTable, titleField } from './wide-table.ts';

export function findLayout(rows: readonly HeadRow[], file: string, options: ReadOptions): Layout {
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
        (timeSources.length === 0 && column.name !== 't' && isTimeName(column.name))),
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

function statedZone(header: Header, timeColumns: readonly number[]): string | undefined {
  const titled = titleField(header, (label) => /^(?:timezone|tz|zeitzone|时区)$/.test(plainName(label)));
  const labels = timeColumns.flatMap((column) => [header.names[column], header.units[column] ?? '']);
  return [...labels, titled ?? '']
    .map(
      (text) =>
        /(?:UTC|GMT) ?[+-]\d\d?(?::?\d\d)?|[A-Z][a-z]+\/[A-Z][\w/-]+|^[+-]\d\d:\d\d$/.exec(text)?.[0] ??
        (/(?<![a-z])(?:utc|gmt)(?![a-z])|(?:time|stamp)utc|utc(?:time|date)/i.test(text) ? 'UTC' : ''),
    )
    .find((zone) => zone !== '' && Zone.named(zone));
}
