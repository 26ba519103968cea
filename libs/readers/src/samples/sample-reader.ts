import { asThousands, parseNumber } from '../cells/numbers.ts';
import { isFaultWord } from '../cells/words.ts';
import type { Channel, Layout } from '../layout/layout.ts';
import type { ReadOptions } from '../options.ts';
import { tidy } from '../problem.ts';
import { Form, type Row, type Source } from '../source/row.ts';
import { RowScreen, Skip } from '../survey/row-screen.ts';
import { tagName, valueColumn, type Findings } from '../survey/survey.ts';
import { SkippedLines } from './skipped-lines.ts';
import { TagRecord } from './tag-record.ts';
import { TimeResolver } from './time-resolver.ts';
import { TimeSet } from './time-set.ts';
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
  readonly isSimple: boolean;
}

const MAX_REASONS = 200;

/** The second pass: rows in, samples out. */
export class SampleReader {
  readonly tags: TagRecord[] = [];
  readonly reasons = [''];
  readonly times = new TimeSet();
  readonly timelines: Timeline[] = [];
  readonly skipped: SkippedLines;
  readonly resolver: TimeResolver;
  readonly layout: Layout;
  readonly findings: Findings;
  readonly shortRows = { count: 0, firstLine: 0 };
  rowCount = 0;
  lastLine = 0;
  private readonly options: ReadOptions;
  private readonly sink: SampleSink;
  private readonly screen: RowScreen;
  private readonly feeds = new Map<string, Feed>();
  private readonly tagsByName = new Map<string, TagRecord>();
  private readonly reasonIndexes = new Map<string, number>();
  private readonly fullWidth: number;

  constructor(source: Source, layout: Layout, findings: Findings, options: ReadOptions, sink: SampleSink) {
    this.layout = layout;
    this.findings = findings;
    this.options = options;
    this.sink = sink;
    this.screen = new RowScreen(layout);
    this.skipped = new SkippedLines(source.delimiter);
    this.resolver = new TimeResolver(findings.dateOrder, layout.statedZone ?? options.timezone ?? 'UTC');
    // A sheet stores no empty cells, so its rows are often short.
    this.fullWidth =
      source.type === 'text' && layout.timeSources.length <= 1 ? layout.roles.lastIndexOf('value') + 1 : 0;
  }

  visit(row: Row): void {
    const verdict = this.screen.check(row);
    if (verdict === 'nothing') return;
    if (verdict !== 'readings') return this.skipped.add(verdict, row);
    if (row.width < this.fullWidth && this.shortRows.count++ === 0) this.shortRows.firstLine = row.line;
    const feed = this.feeds.get(this.screen.key) ?? this.openFeed(this.screen.key, row);
    for (let at = 0; at < feed.length; at++) {
      const { timeline, outlets } = feed[at];
      const time = this.timeOf(row, at, timeline);
      if (Number.isNaN(time)) continue;
      this.times.add(time);
      this.sink.startRow(time);
      this.readCells(row, outlets, time);
    }
    this.rowCount++;
    this.lastLine = row.line;
  }

  private timeOf(row: Row, at: number, timeline: Timeline): number {
    const source = this.layout.timeSources[at];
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
        this.sink.add(outlet.tag.index, time, value, 0);
      } else this.readAwkwardCell(row, outlet, time);
    }
  }

  private readAwkwardCell(row: Row, outlet: Outlet, time: number): void {
    const { channel, tag } = outlet;
    let reading = this.readValue(row, valueColumn(row, channel), outlet);
    for (const column of channel.qualityColumns) {
      const fault = this.findings.judges.get(column)?.(tidy(row.text(column)));
      // The value's own words say more than a code.
      if (fault && (typeof reading === 'number' || reading === '')) reading = fault;
    }
    if (typeof reading === 'number' && tag.badValues.includes(reading)) reading = `Declared bad: ${reading}`;
    if (typeof reading === 'number') {
      tag.addGood(time, reading);
      this.sink.add(tag.index, time, reading, 0);
    } else if (reading !== '') {
      const reason = this.reasonIndex(reading);
      tag.addBad(time, this.reasons[reason]);
      this.sink.add(tag.index, time, NaN, reason);
    }
  }

  /** A number, or the reason why there is none; empty for an empty cell. */
  private readValue(row: Row, column: number, { tag, thousandsForm }: Outlet): number | string {
    const plain = column < row.width ? row.numbers[column] : NaN;
    if (!Number.isNaN(plain)) return row.forms[column] === thousandsForm ? asThousands(plain) : plain;
    const text = row.text(column);
    if (text === '') return text;
    const number = parseNumber(text);
    if (!number) return tag.isState && !isFaultWord(text) ? tag.codeOf(tidy(text)) : text;
    // 1.234.567 among decimal points is a number that a spreadsheet has mangled.
    if (
      number.grouped &&
      number.form === (thousandsForm === Form.doubtfulComma ? Form.comma : Form.point) &&
      thousandsForm >= 0
    )
      return text;
    tag.cellUnit ||= number.unit;
    if (number.unit !== '' && number.unit !== tag.cellUnit) return `In ${number.unit}, not ${tag.cellUnit}`;
    return number.form === thousandsForm ? asThousands(number.value) : number.value;
  }

  private reasonIndex(text: string): number {
    const known = this.reasonIndexes.get(text);
    if (known !== undefined) return known;
    const isFull = this.reasonIndexes.size >= MAX_REASONS;
    const reason = (isFull ? '' : tidy(text, 80)) || 'Not a number';
    const index = this.reasons.includes(reason)
      ? this.reasons.indexOf(reason)
      : this.reasons.push(reason) - 1;
    if (!isFull) this.reasonIndexes.set(text, index);
    return index;
  }

  private openFeed(key: string, row: Row): Feed {
    const { channels, timeSources } = this.layout;
    const kept = channels.filter(
      (channel) => channel.name === '' || this.findings.kinds.get(tagName(key, channel)) !== 'text',
    );
    const bySource = Map.groupBy(
      kept.map((channel) => this.openOutlet(key, channel, row)),
      ({ channel }) => channel.timeSource,
    );
    const feed = Array.from({ length: Math.max(1, timeSources.length) }, (_, at) => ({
      timeline: new Timeline(),
      outlets: bySource.get(at) ?? [],
    }));
    this.timelines.push(...feed.map(({ timeline }) => timeline));
    this.feeds.set(key, feed);
    return feed;
  }

  private openOutlet(key: string, channel: Channel, row: Row): Outlet {
    const name = tagName(key, channel);
    let tag = this.tagsByName.get(name);
    if (!tag) {
      const badValues = (this.options.badValues ?? [])
        .filter((bad) => (bad.tag ?? name) === name)
        .map(({ value }) => value);
      tag = new TagRecord(this.tags.length, name, this.findings.kinds.get(name) === 'state', badValues);
      const cell = (column: number | undefined, most: number): string =>
        column === undefined ? '' : tidy(row.text(column), most);
      tag.unit = cell(this.layout.unitColumn, 50) || channel.unit;
      tag.description = cell(this.layout.descriptionColumn, 500) || channel.description;
      this.tags.push(tag);
      this.tagsByName.set(name, tag);
    }
    const thousandsForm = { '.': Form.doubtfulComma, ',': Form.doubtfulPoint, either: -1 }[
      this.findings.marks[channel.column]
    ];
    return {
      channel,
      tag,
      thousandsForm,
      isSimple: channel.qualityColumns.length === 0 && tag.badValues.length === 0,
    };
  }
}
