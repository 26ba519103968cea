import { counted, FileProblem, listed, quoted } from '../problem.ts';
import type { ColumnRole, FileSummary, TagSummary } from '../results.ts';
import type { Source } from '../source/row.ts';
import { Skip } from '../survey/row-screen.ts';
import type { SampleReader } from './sample-reader.ts';

const PREVIEW_TAGS = 200;

interface Asked {
  readonly givenZone: string | undefined;
  readonly keepsRepeats: boolean;
}

export function summarize(file: string, source: Source, reader: SampleReader, asked: Asked): FileSummary {
  const { layout, findings, resolver, times } = reader;
  const tags = reader.tags.map((tag) => tag.summarize());
  const samples = tags.reduce((sum, { good, bad }) => sum + good + bad, 0);
  const skipped = reader.skipped.list();
  if (samples === 0) {
    const cause = skipped[0]
      ? `On line ${skipped[0].firstLine}: ${skipped[0].reason}.`
      : 'If the columns ran together, set the delimiter (--delimiter).';
    throw new FileProblem(`there are no readings. ${cause}`);
  }
  const hasTime = layout.timeSources.length > 0;
  const rows = times.count();
  const isText = (column: number): boolean =>
    layout.channels.some((one) => one.column === column && findings.kinds.get(one.name) === 'text');
  const columns = layout.names.map((name, column): { name: string; role: ColumnRole } => ({
    name,
    role: isText(column) ? 'ignored' : layout.roles[column],
  }));
  const ignored = columns
    .filter(({ name, role }) => role === 'ignored' && name !== '')
    .map(({ name }) => quoted(name));
  const notices = [
    ...source.notices,
    ...layout.notices,
    ...findings.notices,
    ...(hasTime
      ? timeNotices(reader, rows, asked)
      : ['There is no time column with dates, so rows are counted.']),
    ignored.length > 0 && `Left out, as not readings: ${listed(ignored)}.`,
    ...skipped.map(
      ({ count, reason, firstLine, example }) =>
        `Skipped ${counted(count, 'line')} (${reason}), ${count > 1 ? 'first ' : ''}at line ${firstLine}: ${quoted(example)}.`,
    ),
    reader.shortRows.count > 0 &&
      `Fewer cells than the header has in ${counted(reader.shortRows.count, 'row')}, first at line ${reader.shortRows.firstLine}. The last columns were taken as empty.`,
    ...valueNotices(tags),
  ].filter((notice) => notice !== false);
  return {
    file,
    format: {
      type: source.type,
      gzip: source.gzip,
      encoding: source.encoding,
      delimiter: source.delimiter,
      decimal: findings.decimal,
      sheet: source.sheet,
      sheets: source.sheets,
      layout: layout.keyColumns.length > 0 || layout.timeSources.length > 1 ? 'long' : 'wide',
      headerLine: layout.headerLine,
      columns,
      dateOrder: resolver.order,
      timezone: resolver.zone.name,
    },
    hasTime,
    rows,
    samples,
    first: hasTime ? new Date(times.first).toISOString() : null,
    last: hasTime ? new Date(times.last).toISOString() : null,
    tags,
    skipped,
    notices,
    preview: reader.tags.slice(0, PREVIEW_TAGS).flatMap(({ preview }) => preview),
  };
}

function timeNotices(
  { layout, resolver, timelines, rowCount, skipped }: SampleReader,
  rows: number,
  { givenZone, keepsRepeats }: Asked,
): (string | false)[] {
  const { scale } = layout.timeSources[0];
  const disorder = timelines.map((timeline) => timeline.disorder).filter(({ count }) => count > 0);
  const disordered = disorder.reduce((sum, { count }) => sum + count, 0);
  const untimed = skipped.list().find(({ reason }) => reason === Skip.missingHour)?.count ?? 0;
  const repeats =
    timelines.length === 1
      ? rowCount - untimed - rows
      : timelines.reduce((sum, timeline) => sum + timeline.repeats, 0);
  const repeatLine = timelines.find((timeline) => timeline.repeats > 0)?.firstRepeatLine;
  const fallBackLine =
    resolver.usedZone &&
    resolver.zone.fixedOffset !== undefined &&
    timelines.find((timeline) => timeline.fallBackLine > 0)?.fallBackLine;
  return [
    scale !== undefined && !scale.isUtc && `Times were read as ${scale.name}.`,
    resolver.usedZone &&
      layout.statedZone !== undefined &&
      layout.statedZone !== (givenZone ?? 'UTC') &&
      `Times were read in ${layout.statedZone}, as the file states.`,
    resolver.repeatedHourRows > 0 &&
      `The hour that clocks repeat in autumn has ${counted(resolver.repeatedHourRows, 'row')}. The order of the rows told its two passes apart.`,
    !!fallBackLine &&
      `The clock goes back an hour at line ${fallBackLine}, as local time does in autumn. To keep both passes, set the time zone (--timezone).`,
    disordered > 0 &&
      `Rows are out of time order in ${counted(disordered, 'place')}, first at line ${disorder[0].line}. They are sorted by time.`,
    repeats > 0 &&
      `A time is repeated in ${counted(repeats, 'row')}${repeatLine ? `, as at line ${repeatLine}` : ''}. ${keepsRepeats ? 'Each is kept as a row of its own' : 'The later value in the file is kept'}.` +
        (repeats > rowCount / 3
          ? ' That is much of the file: a spreadsheet may have cut off the seconds, or the rows may belong to several tags.'
          : ''),
  ];
}

function valueNotices(tags: readonly TagSummary[]): (string | false)[] {
  const spoiled = tags.filter(({ bad }) => bad > 0);
  const badCount = spoiled.reduce((sum, { bad }) => sum + bad, 0);
  const suspects = tags.flatMap(({ name, suspectValues }) =>
    suspectValues.map(({ value }) => `${value} in ${quoted(name)}`),
  );
  const empty = tags.filter(({ good, bad }) => good + bad === 0).map(({ name }) => quoted(name));
  return [
    badCount > 0 &&
      `${counted(badCount, 'bad sample')}, such as ${listed(
        spoiled.map(({ name, badReasons }) => `${quoted(badReasons[0].reason)} in ${quoted(name)}`),
        3,
      )}.`,
    suspects.length > 0 &&
      `These look like a dead sensor's values, and were kept: ${listed(suspects)}. To drop them, declare them bad (--bad-value).`,
    empty.length > 0 && `No values in ${listed(empty)}.`,
  ];
}
