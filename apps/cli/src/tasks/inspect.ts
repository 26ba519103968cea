import { type FileSummary, inspectFile, type TagSummary } from '@prodrome/readers';
import type { InspectFlags } from '../commands/inspect.ts';
import { pickReadOptions } from '../options/read-options.ts';
import type { TaskContext } from '../supervisor/messages.ts';
import { formatCount, formatNames, formatTable, formatTime, wrap } from '../text/format.ts';
import { joinLines } from '../text/summary.ts';

const DELIMITERS: Record<string, string> = { ',': 'commas', ';': 'semicolons', '\t': 'tabs', ' ': 'spaces' };
const DATE_ORDERS = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };

function formatLine({ format, hasTime }: FileSummary): string {
  const { type, delimiter, dateOrder } = format;
  return [
    `${format.layout} table`,
    format.members.length > 0 && `${formatCount(format.members.length, 'file')} of a zip archive`,
    type === 'parquet' && 'Parquet',
    format.gzip && 'gzip',
    type === 'xlsx' ? `sheet "${format.sheet}"` : format.encoding,
    delimiter && `parted by ${DELIMITERS[delimiter] ?? delimiter}`,
    format.decimal === ',' && 'decimal commas',
    format.headerLine === null ? 'no header' : `names on line ${format.headerLine}`,
    dateOrder && DATE_ORDERS[dateOrder],
    hasTime && `zone ${format.timezone}`,
  ]
    .filter(Boolean)
    .join(', ');
}

function tagCells({ name, unit, good, bad, min, max, states }: TagSummary): string[] {
  // More figures than elsewhere, since a misread mark shows in them.
  const figure = (value: number | null): string =>
    value === null || states.length > 0 ? '-' : String(Number(value.toPrecision(7)));
  const kind =
    states.length > 0
      ? states
          .slice(0, 4)
          .map((state) => state.name)
          .join('/')
      : unit;
  return [name, kind ?? '', formatCount(good), formatCount(bad), figure(min), figure(max)];
}

export default async function inspect(flags: InspectFlags, context: TaskContext): Promise<string> {
  const { file, json } = flags;
  const summary = await inspectFile(file, {
    ...pickReadOptions(flags),
    onProgress: context.step(`Reading ${file}`),
  });
  if (json) return JSON.stringify(summary, null, 2);
  const { rows, tags, samples, first, last, notices } = summary;
  return joinLines([
    `${file}: ${formatCount(rows, 'row')}, ${formatCount(tags.length, 'tag')}, ${formatCount(samples, 'sample')}`,
    ...(first && last ? [`From ${formatTime(Date.parse(first))} to ${formatTime(Date.parse(last))}`] : []),
    ...(summary.machines.length > 1
      ? wrap(`Machines: ${formatNames(summary.machines)}. Choose one with --machine.`, '')
      : []),
    ...wrap(`Read as: ${formatLine(summary)}`, ''),
    '',
    ...formatTable([['Tag', 'Unit', 'Good', 'Bad', 'Lowest', 'Highest'], ...tags.map(tagCells)], 2),
    ...(notices.length > 0 ? ['', 'Notes:', ...notices.flatMap((notice) => wrap(`- ${notice}`, '  '))] : []),
  ]);
}
