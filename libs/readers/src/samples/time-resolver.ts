import { Zone } from '@prodrome/time';
import type { DateOrder } from '../cells/dates.ts';
import type { Stamp } from '../cells/stamps.ts';
import { writtenOffsets, type StatedZone } from '../cells/zones.ts';
import { FileProblem, quoted } from '../problem.ts';
import type { Row } from '../source/row.ts';
import { DateOrderSurvey, ORDER_NAMES } from '../survey/date-order.ts';
import type { Timeline } from './timeline.ts';

/** Turns written times into UTC. */
export class TimeResolver {
  readonly zone: Zone;
  usedZone = false;
  repeatedHourRows = 0;
  order: DateOrder | null;
  private readonly written = new Map<string, readonly number[] | Zone>();

  /** The file states a zone that is unknown or has several meanings, and nobody has said which. */
  private readonly doubted: StatedZone | undefined;

  constructor(order: DateOrder | null, stated: StatedZone | undefined, given: string | undefined) {
    this.order = order;
    const own = Zone.of(given ?? 'UTC');
    const meanings = stated?.meanings ?? [own];
    const isAnswer =
      given !== undefined && (meanings.length === 0 || meanings.some((zone) => shareOffset(zone, own)));
    this.zone = meanings.length !== 1 && isAnswer ? own : (meanings[0] ?? own);
    this.doubted = meanings.length !== 1 && !isAnswer ? stated : undefined;
  }

  /** NaN for a time in spring's missing hour. */
  resolve(stamp: Stamp, timeline: Timeline, row: Row, column: number): number {
    const local =
      (stamp.date.style === 'stated' ? stamp.date.ymd : this.openDate(stamp, row, column)) + stamp.ms;
    if (stamp.zone === 'Z') return timeline.advance(local, row.line);
    const zone = stamp.zone === '' ? this.zone : this.zoneWritten(stamp.zone, local, row);
    if (typeof zone === 'number') return timeline.advance(local - zone, row.line);
    this.usedZone ||= stamp.zone === '';
    if (
      this.doubted &&
      stamp.zone === '' &&
      new Set(this.doubted.meanings.map((one) => one.fromWall(local))).size !== 1
    )
      throw unclearZone(this.doubted.text, row);
    if (zone.fixedOffset !== undefined) return timeline.advance(local - zone.fixedOffset, row.line);
    const [early, late] = zone.timesAt(local);
    if (late === undefined) return early === undefined ? NaN : timeline.advance(early, row.line);
    this.repeatedHourRows++;
    return timeline.advanceToEither(early, late, row.line);
  }

  private openDate({ date }: Stamp, row: Row, column: number): number {
    if (this.order === null) {
      // The survey met none of these, so this one must speak for itself.
      const survey = new DateOrderSurvey();
      survey.add(date, row.text(column), row.line, []);
      const { order } = survey.settle();
      if (date.dmy === date.mdy) return date.dmy;
      this.order = order;
    }
    const order = this.order ?? 'dmy';
    if (!Number.isNaN(date[order])) return date[order];
    throw new FileProblem(
      `${quoted(row.text(column))} is not a date when read ${ORDER_NAMES[order]}. Correct it, or set the date order (--date-order).`,
      row.line,
    );
  }

  private zoneWritten(name: string, local: number, row: Row): number | Zone {
    const meaning =
      this.written.get(name) ?? (name.includes('/') ? Zone.named(name) : undefined) ?? writtenOffsets(name);
    this.written.set(name, meaning);
    if (meaning instanceof Zone) return meaning;
    if (meaning.length === 1) return meaning[0];
    const ours =
      this.zone.name === 'UTC' || /\d/.test(name)
        ? []
        : this.zone.timesAt(local).map((instant) => local - instant);
    const offset = ours.find((one) => meaning.length === 0 || meaning.includes(one));
    if (offset !== undefined) return offset;
    throw unclearZone(name, row);
  }
}

const unclearZone = (name: string, row: Row): FileProblem =>
  new FileProblem(
    `the zone ${quoted(name)} is unknown or has several meanings. Set the time zone that it stands for (--timezone).`,
    row.line,
  );

/** In January or in July of this year. */
function shareOffset(one: Zone, other: Zone): boolean {
  const year = new Date().getUTCFullYear();
  return [0, 6]
    .map((month) => Date.UTC(year, month))
    .some((time) => one.offsetAt(time) === other.offsetAt(time));
}
