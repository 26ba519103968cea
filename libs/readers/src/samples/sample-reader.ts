import { asThousands, parseNumber } from '../cells/numbers.ts';
import { isFaultWord } from '../cells/words.ts';
import type { Channel } from '../layout/layout.ts';
import type { Part, Plan } from '../plan.ts';
import { FileProblem, tidy } from '../problem.ts';
import { Form, MAX_COLUMNS, type Row } from '../source/row.ts';
import { RowScreen, Skip } from '../survey/row-screen.ts';
import { tagName, valueColumn } from '../survey/survey.ts';
import { matchTagNames, tagKey } from '../tag-names.ts';
import type { Ledger } from './ledger.ts';
import { SkippedLines } from './skipped-lines.ts';
import type { TagRecord } from './tag-record.ts';
import { TimeResolver } from './time-resolver.ts';
import { Timeline } from './timeline.ts';

export interface SampleSink {
  /** Called for each time in a row, before its samples, even if it has none. */
  startRow(time: number): void;
  /** `reason` is 0 for a good sample, else an index into the reader's reasons. */
  add(tag: number, time: number, value: number, reason: number): void;
}

/** The tags that rows with one key feed, by time source. */
type Feed = readonly { readonly timeline: Timeline; readonly outlets: readonly Outlet[] }[];

interface Outlet {
  readonly channel: Channel;
  readonly tag: TagRecord;
  /** The doubtful form that marks thousands here, or -1. */
  readonly thousandsForm: number;
  /** The unit of the column's values at this point of the file. */
  unit: string | null;
  isSimple: boolean;
}

/** The second pass through one table: rows in, samples out. */
export class SampleReader {
  plan: Plan;
  readonly member: string | undefined;
  readonly timelines: Timeline[] = [];
  readonly skipped: SkippedLines;
  readonly resolver: TimeResolver;
  /** Its names that are another spelling of a tag in an earlier table. */
  readonly respelled: ReadonlyMap<string, string>;
  readonly shortRows = { count: 0, firstLine: 0 };
  faultyQualityColumn: number | undefined;
  firstTime = NaN;
  rowCount = 0;
  lastLine = 0;
  private readonly prefix: string;
  private readonly ledger: Ledger;
  private readonly sink: SampleSink;
  private readonly screen: RowScreen;
  /** Null for the rows of a machine that is not wanted. */
  private readonly feeds = new Map<string, Feed | null>();
  private readonly fullWidth: number;
  private isWatched = false;

  constructor({ plan, member, prefix = '' }: Part, ledger: Ledger, sink: SampleSink) {
    const { source, layout, findings, options, request } = plan;
    this.plan = plan;
    this.member = member;
    this.prefix = prefix;
    this.ledger = ledger;
    this.sink = sink;
    const matches = matchTagNames(
      [...findings.kinds.keys()].map((name) => this.withPrefix(name)),
      ledger.tags.map(({ name }) => name),
    );
    this.respelled = new Map(
      [...matches].filter((names) => !names.every((name) => request.knownTags?.includes(name))),
    );
    this.screen = plan.check?.screen ?? new RowScreen(layout);
    this.skipped = new SkippedLines(source.delimiter);
    this.resolver = new TimeResolver(findings.dateOrder, layout.statedZone, options.timezone);
    // A sheet stores no empty cells, so its rows are often short.
    this.fullWidth =
      source.type === 'text' && layout.timeSources.length <= 1 ? layout.roles.lastIndexOf('value') + 1 : 0;
  }

  /** Where the clock went back an hour, in a zone that cannot account for it; otherwise 0. */
  get fallBackLine(): number {
    if (!this.resolver.usedZone || this.resolver.zone.fixedOffset === undefined) return 0;
    return this.timelines.find((timeline) => timeline.fallBackLine > 0)?.fallBackLine ?? 0;
  }

  visit(row: Row): void {
    const verdict = this.screen.check(row);
    if (verdict === 'nothing') return;
    if (verdict === Skip.units) this.changeUnits(row);
    if (verdict !== 'readings') return this.skipped.add(verdict, row);
    this.plan.check?.add(row);
    if (row.width < this.fullWidth && this.shortRows.count++ === 0) this.shortRows.firstLine = row.line;
    let feed = this.feeds.get(this.screen.key);
    if (feed === undefined) this.feeds.set(this.screen.key, (feed = this.openFeed(row)));
    if (feed === null) return;
    for (let at = 0; at < feed.length; at++) {
      const { timeline, outlets } = feed[at];
      const time = this.timeOf(row, at, timeline);
      if (Number.isNaN(time)) continue;
      if (this.rowCount === 0) this.firstTime = time;
      this.ledger.times.add(time);
      this.isWatched = this.ledger.overwrites.startRow(time, row.line);
      this.sink.startRow(time);
      this.readCells(row, outlets, time);
    }
    this.rowCount++;
    this.lastLine = row.line;
  }

  private timeOf(row: Row, at: number, timeline: Timeline): number {
    const source = this.plan.layout.timeSources[at];
    if (!source) return this.rowCount * 1000;
    const stamp = this.screen.stamps[at];
    const time = stamp ? this.resolver.resolve(stamp, timeline, row, source.column) : NaN;
    if (Number.isNaN(time) && (stamp || row.text(source.column) !== ''))
      this.skipped.add(stamp ? Skip.missingHour : Skip.time, row);
    return time;
  }

  private readCells(row: Row, outlets: readonly Outlet[], time: number): void {
    const { numbers, forms, width } = row;
    for (let at = 0; at < outlets.length; at++) {
      const outlet = outlets[at];
      const { column } = outlet.channel;
      const value = numbers[column];
      if (
        outlet.isSimple &&
        column < width &&
        !Number.isNaN(value) &&
        forms[column] !== outlet.thousandsForm
      ) {
        outlet.tag.addGood(time, value);
        this.emit(outlet.tag, time, value, 0);
      } else this.readAwkwardCell(row, outlet, time);
    }
  }

  private emit({ index }: TagRecord, time: number, value: number, reason: number): void {
    if (this.isWatched) this.ledger.overwrites.add(index, value);
    this.sink.add(index, time, value, reason);
  }

  private readAwkwardCell(row: Row, outlet: Outlet, time: number): void {
    const { channel, tag } = outlet;
    let reading = this.readValue(row, valueColumn(row, channel), outlet);
    for (const column of channel.qualityColumns) {
      const fault = this.plan.findings.judges.get(column)?.(tidy(row.text(column)));
      // The value's own words say more than a code.
      if (!fault || (typeof reading === 'string' && reading !== '')) continue;
      reading = fault;
      this.faultyQualityColumn ??= column;
    }
    if (typeof reading !== 'string' && tag.badValues.includes(reading.value))
      reading = `Declared bad: ${reading.value}`;
    if (typeof reading !== 'string') {
      const convert = tag.converterFrom(
        reading.unit || cellText(row, channel.unitColumn, 50) || outlet.unit,
        row.line,
      );
      const value = convert ? convert(reading.value) : reading.value;
      tag.addGood(time, value, reading.value);
      this.emit(tag, time, value, 0);
    } else if (reading !== '') {
      const reason = this.ledger.reasonIndex(reading);
      tag.addBad(time, this.ledger.reasons[reason]);
      this.emit(tag, time, NaN, reason);
    }
  }

  /** A number with any unit that its cell has, or the reason why there is none; empty for an empty cell. */
  private readValue(
    row: Row,
    column: number,
    { tag, thousandsForm }: Outlet,
  ): { value: number; unit?: string } | string {
    const plain = column < row.width ? row.numbers[column] : NaN;
    if (!Number.isNaN(plain))
      return { value: row.forms[column] === thousandsForm ? asThousands(plain) : plain };
    const text = row.text(column);
    if (text === '') return text;
    const number = parseNumber(text);
    if (!number) return tag.isState && !isFaultWord(text) ? { value: tag.codeOf(tidy(text)) } : text;
    // 1.234.567 among decimal points is a number that a spreadsheet has mangled.
    if (
      number.grouped &&
      number.form === (thousandsForm === Form.doubtfulComma ? Form.comma : Form.point) &&
      thousandsForm >= 0
    )
      return text;
    return {
      value: number.form === thousandsForm ? asThousands(number.value) : number.value,
      unit: number.unit,
    };
  }

  private changeUnits(row: Row): void {
    for (const { outlets } of [...this.feeds.values()].flatMap((feed) => feed ?? []))
      for (const outlet of outlets) this.setUnit(outlet, row);
  }

  private setUnit(outlet: Outlet, row: Row): void {
    const { channel, tag } = outlet;
    outlet.unit = this.screen.units[channel.column] || outlet.unit;
    const isPlain = channel.unitColumn === undefined && !tag.converterFrom(outlet.unit, row.line);
    outlet.isSimple = isPlain && channel.qualityColumns.length === 0 && tag.badValues.length === 0;
  }

  /** A sensor in a folder of its own name needs that name only once. */
  private withPrefix(name: string): string {
    return this.prefix === '' || this.prefix === name ? name : `${this.prefix}.${name}`;
  }

  private openFeed(row: Row): Feed | null {
    const { layout, findings, options } = this.plan;
    const { key, machine } = this.screen;
    const isChosen = options.machine !== undefined && machine !== '';
    const own = isChosen ? machine : findings.machines[0];
    if (options.machine !== undefined && own !== undefined && tagKey(own) !== tagKey(options.machine))
      return null;
    const outlets = layout.channels.flatMap((channel) => {
      const written = tagName(key, channel);
      const name = findings.spellings.get(written) ?? written;
      const kind = findings.kinds.get(name);
      if (kind === 'text' && channel.name !== '') return [];
      const signal =
        (machine === '' ? '' : name.split('.').slice(machine.split('.').length).join('.')) || name;
      const full = this.withPrefix(isChosen ? signal : name);
      const tag = this.ledger.tag(this.respelled.get(full) ?? full, signal, kind === 'state');
      if (tag.index >= MAX_COLUMNS)
        throw new FileProblem(`there are over ${MAX_COLUMNS} tags. Split the archive.`);
      return [this.openOutlet(channel, tag, row)];
    });
    const bySource = Map.groupBy(outlets, ({ channel }) => channel.timeSource);
    const feed = Array.from({ length: Math.max(1, layout.timeSources.length) }, (_, at) => ({
      timeline: new Timeline(),
      outlets: bySource.get(at) ?? [],
    }));
    this.timelines.push(...feed.map(({ timeline }) => timeline));
    return feed;
  }

  private openOutlet(channel: Channel, tag: TagRecord, row: Row): Outlet {
    const { layout, findings } = this.plan;
    tag.unit ??= cellText(row, channel.unitColumn, 50) || channel.unit;
    tag.description ??= cellText(row, layout.descriptionColumn, 500) || channel.description;
    const thousandsForm = { '.': Form.doubtfulComma, ',': Form.doubtfulPoint, either: -1 }[
      findings.marks[channel.column]
    ];
    const outlet = { channel, tag, thousandsForm, unit: channel.unit, isSimple: false };
    this.setUnit(outlet, row);
    return outlet;
  }
}

const cellText = (row: Row, column: number | undefined, most: number): string =>
  column === undefined ? '' : tidy(row.text(column), most);
