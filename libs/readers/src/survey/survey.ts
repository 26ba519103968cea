import { isDeepStrictEqual } from 'node:util';
import type { DateOrder } from '../cells/dates.ts';
import { parseNumber, type DecimalMark } from '../cells/numbers.ts';
import { qualityJudge, type JudgeQuality } from '../cells/quality.ts';
import { roughTime } from '../cells/stamps.ts';
import { qualityKind } from '../layout/companions.ts';
import { keyColumnsOf, type Channel, type Layout } from '../layout/layout.ts';
import type { ReadOptions } from '../options.ts';
import { FileProblem, quoted, tidy } from '../problem.ts';
import { MAX_COLUMNS, type Row, type Source } from '../source/row.ts';
import { DateOrderSurvey } from './date-order.ts';
import { DecimalSurvey, type ColumnMark } from './decimal-marks.ts';
import { MachineSurvey } from './machine-columns.ts';
import { RowScreen } from './row-screen.ts';
import { SpellingSurvey, type Spelling } from './spellings.ts';
import { TagKindSurvey, type TagKind } from './tag-kinds.ts';

/** What only the whole file can settle. */
export interface Findings {
  readonly dateOrder: DateOrder | null;
  readonly decimal: DecimalMark;
  readonly marks: readonly ColumnMark[];
  /** By tag name. */
  readonly kinds: ReadonlyMap<string, TagKind>;
  /** The spelling under which a name is stored, where that is another. */
  readonly spellings: ReadonlyMap<string, string>;
  /** The machines that the file names, even if there is only one. */
  readonly machines: readonly string[];
  /** By column. */
  readonly judges: ReadonlyMap<number, JudgeQuality>;
  readonly notices: readonly string[];
}

const MAX_QUALITY_CODES = 1000;
const ENOUGH_ROWS = 200;

export const tagName = (key: string, { name }: Channel): string =>
  key && name ? `${tidy(key)}.${name}` : name || tidy(key);

/** The first of a channel's columns that holds something. */
export function valueColumn(row: Row, { column, spareColumns }: Channel): number {
  if (spareColumns.length === 0 || (column < row.width && !Number.isNaN(row.numbers[column]))) return column;
  return [column, ...spareColumns].find((one) => !/^(?:|null|\(null\)|\\N)$/i.test(row.text(one))) ?? column;
}

/** A first pass, which for most wide files can stop after one chunk. */
export class Survey {
  readonly screen: RowScreen;
  private readonly layout: Layout;
  private readonly options: ReadOptions;
  private readonly dates = new DateOrderSurvey();
  private readonly decimals: DecimalSurvey;
  private readonly machineColumns: MachineSurvey;
  private readonly machines = new Set<string>();
  private readonly spellings = new SpellingSurvey();
  private readonly tagsByKey = new Map<string, { kind: TagKindSurvey; spelling: Spelling }[]>();
  private readonly isKeyed: boolean;
  private readonly qualities: ReadonlyMap<number, Map<string, number>>;
  private rowCount = 0;

  constructor(layout: Layout, options: ReadOptions) {
    this.layout = layout;
    this.options = options;
    this.screen = new RowScreen(layout);
    this.isKeyed = keyColumnsOf(layout).length > 0;
    this.machineColumns = new MachineSurvey(layout);
    this.decimals = new DecimalSurvey(layout.names.length);
    this.qualities = new Map(
      layout.channels.flatMap(({ qualityColumns }) => qualityColumns.map((column) => [column, new Map()])),
    );
  }

  /** A column that turned out to name the rows' machines or tags. */
  get hiddenKey(): number | undefined {
    return this.machineColumns.column;
  }

  get isSettled(): boolean {
    const { dateOrder, decimal } = this.options;
    return (
      this.rowCount >= ENOUGH_ROWS &&
      !this.isKeyed &&
      this.machineColumns.isSettled &&
      this.qualities.size === 0 &&
      (dateOrder !== undefined || this.dates.isSettled) &&
      (decimal !== undefined || this.decimals.isSettled) &&
      this.tagsOf('', 0).every(({ kind, spelling }) => kind.hasNumber && !spelling.hasRival)
    );
  }

  visit(row: Row): void {
    if (this.screen.check(row) === 'readings') this.add(row);
  }

  /** A row that the screen has just passed. */
  add(row: Row): void {
    this.rowCount++;
    this.visitDates(row);
    const { stamps, key, machine } = this.screen;
    if (machine !== '') this.machines.add(machine);
    const time = stamps[0] ? roughTime(stamps[0]) : row.line;
    const { channels } = this.layout;
    const tags = this.tagsOf(key, row.line);
    this.machineColumns.add(row, this.screen, tags[0].spelling.key, time);
    for (let at = 0; at < channels.length; at++) {
      const column = valueColumn(row, channels[at]);
      const isPlain = column < row.width && !Number.isNaN(row.numbers[column]);
      const text = isPlain ? '' : row.text(column);
      const form = isPlain ? row.forms[column] : text === '' ? undefined : parseNumber(text)?.form;
      if (isPlain || text !== '') tags[at].spelling.addSample(time);
      if (form === undefined) tags[at].kind.addWord(tidy(text));
      else {
        tags[at].kind.hasNumber = true;
        this.decimals.add(row, column, form);
      }
    }
    for (const [column, seen] of this.qualities) {
      const quality = tidy(row.text(column));
      if (seen.size < MAX_QUALITY_CODES) seen.set(quality, (seen.get(quality) ?? 0) + 1);
    }
  }

  private visitDates(row: Row): void {
    const { timeSources, witnesses } = this.layout;
    for (let at = 0; at < timeSources.length; at++) {
      const date = this.screen.stamps[at]?.date;
      if (!date || !this.dates.isNew(date)) continue;
      const others =
        date.style === 'stated' ? [] : witnesses.map((source) => this.screen.stampReader.read(row, source));
      const times = others.flatMap((stamp) =>
        stamp?.date.style === 'stated' ? [stamp.date.ymd + stamp.ms] : [],
      );
      this.dates.add(date, date.style === 'stated' ? '' : row.text(timeSources[at].column), row.line, times);
    }
  }

  private tagsOf(key: string, line: number): { kind: TagKindSurvey; spelling: Spelling }[] {
    let tags = this.tagsByKey.get(key);
    if (!tags) {
      tags = this.layout.channels.map((channel) => ({
        kind: new TagKindSurvey(),
        spelling: this.spellings.of(tagName(key, channel)),
      }));
      this.tagsByKey.set(key, tags);
      if (this.tagsByKey.size * tags.length > MAX_COLUMNS) {
        throw new FileProblem(
          `there are over ${MAX_COLUMNS} tags. Split the file, or set the tag column (--tag-column).`,
          line,
        );
      }
    }
    return tags;
  }

  /** Whether the rows surveyed give the same samples by a `guess` as by what was `found` in them. */
  bearsOut(guess: Findings, found: Findings): boolean {
    const manner = ({ dateOrder, marks, spellings }: Findings): unknown[] => [dateOrder, marks, spellings];
    const judgeAlike = (column: number, quality: string): boolean =>
      guess.judges.get(column)?.(quality) === found.judges.get(column)?.(quality);
    return (
      isDeepStrictEqual(manner(guess), manner(found)) &&
      [...found.kinds].every(([name, kind]) => kind === (guess.kinds.get(name) ?? 'number')) &&
      [...this.qualities].every(
        ([column, seen]) =>
          seen.size < MAX_QUALITY_CODES && [...seen.keys()].every((quality) => judgeAlike(column, quality)),
      )
    );
  }

  conclude(source: Source, knownTags?: readonly string[]): Findings {
    const { layout, options } = this;
    const dates = this.dates.settle(options.dateOrder);
    const decimals = this.decimals.settle(source.delimiter, options.decimal);
    const spellings = this.spellings.settle(knownTags);
    const notices = new Set([dates.notice, decimals.notice, spellings.notice]);
    const lone = this.machineColumns.loneMachines;
    const kinds = new Map<string, TagKind>();
    for (const tags of this.tagsByKey.values()) {
      tags.forEach(({ kind, spelling }, at) => {
        const name = spellings.names.get(spelling.name) ?? spelling.name;
        if (lone.has(layout.channels[at].column)) kinds.set(name, 'text');
        else if (kind.hasNumber || !kinds.has(name)) kinds.set(name, kind.kind);
      });
    }
    for (const tag of options.stateTags ?? []) {
      for (const name of kinds.keys()) if (name === tag || name.endsWith(`.${tag}`)) kinds.set(name, 'state');
    }
    const judges = new Map<number, JudgeQuality>();
    for (const [column, seen] of this.qualities) {
      const name = layout.names[column];
      const { judge, assumed } = qualityJudge(qualityKind(name), seen, options.goodQualities);
      judges.set(column, judge);
      if (assumed)
        notices.add(
          `In ${quoted(name || `column ${column + 1}`)}, quality ${assumed} was taken as good. If that is wrong, set the good qualities (--good-quality).`,
        );
    }
    return {
      dateOrder: dates.order,
      decimal: decimals.mark,
      marks: decimals.byColumn,
      kinds,
      spellings: spellings.names,
      machines: this.machines.size > 0 ? [...this.machines].map((name) => tidy(name)) : [...lone.values()],
      judges,
      notices: [...notices].filter((notice) => notice !== undefined),
    };
  }
}
