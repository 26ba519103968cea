import { keyColumnsOf } from '../layout/layout.ts';
import { counted, listed, quoted, tidy } from '../problem.ts';
import type { ColumnRole, FileFormat, FileSummary, TagSummary } from '../results.ts';
import { Skip } from '../survey/row-screen.ts';
import { respellingNotice } from '../survey/spellings.ts';
import type { Ledger } from './ledger.ts';
import type { Overwrites } from './overwrites.ts';
import type { SampleReader } from './sample-reader.ts';

const PREVIEW_TAGS = 200;
const MAX_TABLE_NOTICES = 50;

interface Outcome {
  readonly file: string;
  readonly machines: readonly string[];
  readonly notices: readonly string[];
  readonly ledger: Ledger;
  readonly readers: readonly SampleReader[];
  readonly tags: readonly TagSummary[];
  readonly overwrites: Overwrites;
  readonly keepsRepeats: boolean;
}

export function summarize(outcome: Outcome): FileSummary {
  const { file, machines, ledger, readers, tags } = outcome;
  const { layout } = readers[0].plan;
  const hasTime = layout.timeSources.length > 0;
  const rows = ledger.times.count();
  const skipped = Map.groupBy(
    readers.flatMap((reader) => reader.skipped.list()),
    ({ reason }) => reason,
  );
  const converted = ledger.tags.flatMap(({ name, unit, conversions }) =>
    [...conversions].flatMap(([from, convert]) =>
      convert ? [`${quoted(name)} from ${from} to ${unit}`] : [],
    ),
  );
  const notices = [
    ...outcome.notices,
    ...gatherNotices(outcome, rows),
    readers.length > 1 &&
      outcome.overwrites.overwriting > 0 &&
      "Some times are repeated with other values. The value in the later file, by the files' names, is kept.",
    converted.length > 0 && `A tag has one unit, so values were converted: ${listed(converted)}.`,
    ...valueNotices(tags),
  ].filter((notice) => notice !== false);
  return {
    file,
    format: formatOf(outcome, rows),
    hasTime,
    rows,
    samples: tags.reduce((sum, { good, bad }) => sum + good + bad, 0),
    first: hasTime ? new Date(ledger.times.first).toISOString() : null,
    last: hasTime ? new Date(ledger.times.last).toISOString() : null,
    tags,
    machines,
    isNamedAfterFile: tags.length === 1 && layout.isNamedAfterFile === true,
    skipped: [...skipped.values()].map((tallies) => ({
      ...tallies[0],
      count: tallies.reduce((sum, { count }) => sum + count, 0),
    })),
    notices,
    preview: ledger.tags.slice(0, PREVIEW_TAGS).flatMap(({ preview }) => preview),
  };
}

function columnsOf({ plan: { layout, findings } }: SampleReader): FileFormat['columns'] {
  const textColumns = new Set(
    layout.channels.filter(({ name }) => findings.kinds.get(name) === 'text').map(({ column }) => column),
  );
  return layout.names.map((name, column): { name: string; role: ColumnRole } => ({
    name,
    role: textColumns.has(column) ? 'ignored' : layout.roles[column],
  }));
}

function formatOf({ readers, tags }: Outcome, rows: number): FileFormat {
  const [{ plan, resolver }] = readers;
  const { source, layout, findings } = plan;
  const isWide = ({ plan: { layout, options } }: SampleReader): boolean =>
    layout.timeSources.length <= 1 &&
    (options.machine === undefined ? keyColumnsOf(layout).length === 0 : layout.tagColumn === undefined);
  // An archive's tables are one wide table only if they share their times.
  const shareTimes =
    readers.length === 1 || tags.filter(({ good, bad }) => good + bad >= 0.9 * rows).length > tags.length / 2;
  return {
    type: source.type,
    members: readers.flatMap(({ member }) => (member === undefined ? [] : tidy(member))),
    gzip: source.gzip,
    encoding: source.encoding,
    delimiter: source.delimiter,
    decimal: findings.decimal,
    sheet: source.sheet,
    sheets: source.sheets,
    layout: readers.every(isWide) && shareTimes ? 'wide' : 'long',
    headerLine: layout.headerLine,
    columns: columnsOf(readers[0]),
    dateOrder: resolver.order,
    timezone: resolver.zone.name,
  };
}

/** What several of an archive's tables have to say is said once. */
function gatherNotices({ readers, keepsRepeats }: Outcome, rows: number): string[] {
  const all = readers.flatMap((reader) =>
    tableNotices(reader, readers.length === 1 ? rows : undefined, keepsRepeats).map((text) => ({
      text,
      member: reader.member,
    })),
  );
  const notices = [...Map.groupBy(all, ({ text }) => text)].map(([text, [{ member }, ...others]]) =>
    member === undefined
      ? text
      : `In ${quoted(member)}${others.length > 0 ? ` and ${others.length} more` : ''}: ${text}`,
  );
  const more = notices.length - MAX_TABLE_NOTICES;
  return [
    ...notices.slice(0, MAX_TABLE_NOTICES),
    ...(more > 0 ? [`There are ${more} more notices on single files.`] : []),
  ];
}

function tableNotices(reader: SampleReader, rows: number | undefined, keepsRepeats: boolean): string[] {
  const {
    plan: { source, layout, findings },
    shortRows,
    respelled,
  } = reader;
  const ignored = columnsOf(reader)
    .filter(({ name, role }) => role === 'ignored' && name !== '')
    .map(({ name }) => quoted(name));
  return [
    ...source.notices,
    ...layout.notices,
    layout.isNamedAfterFile === true &&
      rows !== undefined &&
      `The values have no name of their own, so the tag is named after the file: ${quoted(layout.channels[0].name)}.`,
    ...findings.notices,
    respelled.size > 0 && respellingNotice(respelled),
    ...(layout.timeSources.length > 0
      ? timeNotices(reader, rows, keepsRepeats)
      : ['There is no time column with dates, so rows are counted.']),
    ignored.length > 0 && `Left out, as not readings: ${listed(ignored)}.`,
    ...reader.skipped
      .list()
      .map(
        ({ count, reason, firstLine, example }) =>
          `Skipped ${counted(count, 'line')} (${reason}), ${count > 1 ? 'first ' : ''}at line ${firstLine}: ${quoted(example)}.`,
      ),
    shortRows.count > 0 &&
      `Fewer cells than the header has in ${counted(shortRows.count, 'row')}, first at line ${shortRows.firstLine}. The last columns were taken as empty.`,
  ].filter((notice) => notice !== false);
}

/** `rows` is the count of distinct times, if this table is the file's only one. */
function timeNotices(
  {
    plan: { layout, options },
    resolver,
    timelines,
    rowCount,
    skipped,
    fallBackLine,
    firstTime,
  }: SampleReader,
  rows: number | undefined,
  keepsRepeats: boolean,
): (string | false)[] {
  const { scale, clock } = layout.timeSources[0];
  const disorder = timelines.map((timeline) => timeline.disorder).filter(({ count }) => count > 0);
  const disordered = disorder.reduce((sum, { count }) => sum + count, 0);
  const untimed = skipped.list().find(({ reason }) => reason === Skip.missingHour)?.count ?? 0;
  const repeats =
    timelines.length === 1 && rows !== undefined
      ? rowCount - untimed - rows
      : timelines.reduce((sum, timeline) => sum + timeline.repeats, 0);
  const repeatLine = timelines.find((timeline) => timeline.repeats > 0)?.firstRepeatLine;
  const isUnix = scale?.name.startsWith('Unix') === true;
  const stated = layout.statedZone?.meanings.some(({ name }) => name === resolver.zone.name)
    ? layout.statedZone.text
    : undefined;
  const zone = resolver.zone.name;
  return [
    scale !== undefined && !isUnix && `Times were read as ${scale.name}.`,
    isUnix &&
      firstTime < Date.UTC(2000, 0) &&
      `Times were read as ${scale?.name}, and lie before 2000. If they count from another year, set it (--epoch).`,
    clock?.form === 'hhmm' && `The figures in column ${clock.columns[0] + 1} were read as hours and minutes.`,
    resolver.usedZone &&
      stated !== undefined &&
      zone !== (options.timezone ?? 'UTC') &&
      `Times were read in ${zone}, as the file states${stated === zone ? '' : `: ${quoted(stated)}`}.`,
    resolver.repeatedHourRows > 0 &&
      `The hour that clocks repeat in autumn has ${counted(resolver.repeatedHourRows, 'row')}. The order of the rows told its two passes apart.`,
    fallBackLine > 0 &&
      `The clock goes back an hour at line ${fallBackLine}, as local time does in autumn. To keep both passes, set the time zone (--timezone${stated === undefined ? '' : ', with --ignore-stated-zone'}).`,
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
