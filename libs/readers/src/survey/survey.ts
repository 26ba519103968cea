import type { DateOrder } from '../cells/dates.ts';
import { parseNumber, type DecimalMark } from '../cells/numbers.ts';
import { qualityJudge, type JudgeQuality } from '../cells/quality.ts';
import { isFaultWord, isStateWord } from '../cells/words.ts';
import { isDoubtName, isValidityName } from '../layout/column-names.ts';
import type { Channel, Layout } from '../layout/layout.ts';
import type { ReadOptions } from '../options.ts';
import { FileProblem, quoted, tidy } from '../problem.ts';
import { MAX_COLUMNS, type Row, type Source } from '../source/row.ts';
import { DateOrderSurvey } from './date-order.ts';
import { DecimalSurvey, type ColumnMark } from './decimal-marks.ts';
import { HiddenKeySurvey } from './hidden-key.ts';
import { RowScreen } from './row-screen.ts';
import { TagKindSurvey, type TagKind } from './tag-kinds.ts';

/** What only the whole file can settle. */
export interface Findings {
  readonly dateOrder: DateOrder | null;
  readonly decimal: DecimalMark;
  readonly marks: readonly ColumnMark[];
  /** By tag name. */
  readonly kinds: ReadonlyMap<string, TagKind>;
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
  private readonly layout: Layout;
  private readonly options: ReadOptions;
  private readonly screen: RowScreen;
  private readonly dates = new DateOrderSurvey();
  private readonly decimals: DecimalSurvey;
  private readonly keys: HiddenKeySurvey | undefined;
  private readonly tagsByKey = new Map<string, TagKindSurvey[]>();
  private readonly qualities: ReadonlyMap<number, Map<string, number>>;
  private rowCount = 0;

  constructor(layout: Layout, options: ReadOptions) {
    this.layout = layout;
    this.options = options;
    this.screen = new RowScreen(layout);
    const mayBeLong =
      layout.keyColumns.length === 0 && layout.timeSources.length === 1 && options.layout !== 'wide';
    this.keys = mayBeLong ? new HiddenKeySurvey() : undefined;
    this.decimals = new DecimalSurvey(layout.names.length);
    this.qualities = new Map(
      layout.channels.flatMap(({ qualityColumns }) => qualityColumns.map((column) => [column, new Map()])),
    );
  }

  /** A column that turned out to name the rows' tags. */
  get hiddenKey(): number | undefined {
    const column = this.keys?.column;
    const tag =
      this.tagsByKey.get('')?.[this.layout.channels.findIndex((channel) => channel.column === column)];
    return tag && !tag.hasNumber ? column : undefined;
  }

  get isSettled(): boolean {
    const { dateOrder, decimal } = this.options;
    return (
      this.rowCount >= ENOUGH_ROWS &&
      this.layout.keyColumns.length === 0 &&
      this.qualities.size === 0 &&
      (dateOrder !== undefined || this.dates.isSettled) &&
      (decimal !== undefined || this.decimals.isSettled) &&
      this.tagsOf('', 0).every(({ hasNumber }) => hasNumber)
    );
  }

  visit(row: Row): void {
    if (this.screen.check(row) !== 'readings') return;
    this.rowCount++;
    this.visitDates(row);
    if (this.screen.stamps[0]) this.keys?.startRow(this.screen.stamps[0]);
    const { channels } = this.layout;
    const tags = this.tagsOf(this.screen.key, row.line);
    for (let at = 0; at < channels.length; at++) {
      const column = valueColumn(row, channels[at]);
      const isPlain = column < row.width && !Number.isNaN(row.numbers[column]);
      const text = isPlain ? '' : row.text(column);
      const form = isPlain ? row.forms[column] : text === '' ? undefined : parseNumber(text)?.form;
      if (form === undefined) {
        tags[at].addWord(tidy(text));
        if (!tags[at].hasNumber && text !== '' && !isFaultWord(text) && !isStateWord(text))
          this.keys?.addWord(column, text);
      } else {
        tags[at].hasNumber = true;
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
        date.style === 'stated' ? [] : witnesses.map((source) => this.screen.readStamp(row, source));
      const times = others.flatMap((stamp) =>
        stamp?.date.style === 'stated' ? [stamp.date.ymd + stamp.ms] : [],
      );
      this.dates.add(date, date.style === 'stated' ? '' : row.text(timeSources[at].column), row.line, times);
    }
  }

  private tagsOf(key: string, line: number): TagKindSurvey[] {
    let tags = this.tagsByKey.get(key);
    if (!tags) {
      tags = this.layout.channels.map(() => new TagKindSurvey());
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

  conclude(source: Source): Findings {
    const { layout, options } = this;
    const dates = this.dates.settle(options.dateOrder);
    const decimals = this.decimals.settle(source.delimiter, options.decimal);
    const notices = new Set([dates.notice, decimals.notice]);
    const kinds = new Map<string, TagKind>();
    for (const [key, tags] of this.tagsByKey)
      tags.forEach(({ kind }, at) => kinds.set(tagName(key, layout.channels[at]), kind));
    for (const tag of options.stateTags ?? []) kinds.set(tag, 'state');
    const judges = new Map<number, JudgeQuality>();
    for (const [column, seen] of this.qualities) {
      const name = layout.names[column];
      const kind = isDoubtName(name) ? 'doubt' : isValidityName(name) ? 'validity' : 'codes';
      const { judge, assumed } = qualityJudge(kind, seen, options.goodQualities);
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
      judges,
      notices: [...notices].filter((notice) => notice !== undefined),
    };
  }
}
