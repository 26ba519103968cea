import { DAY_MS } from '@prodrome/sdk';
import { Zone } from '@prodrome/time';
import { type DateOrder, type DateReadings, statedDate } from '../cells/dates.ts';
import { parseNumber } from '../cells/numbers.ts';
import { scaleOf } from '../cells/numeric-times.ts';
import { type Stamp, parseClock, parseStamp } from '../cells/stamps.ts';
import { writtenOffsets, zoneIn } from '../cells/zones.ts';
import { withColons } from '../layout/time-source.ts';
import { FileProblem, quoted } from '../problem.ts';
import type { SheetLine, SheetTable } from '../sheet/find-table.ts';
import { DateOrderSurvey, ORDER_NAMES } from '../survey/date-order.ts';
import { type Field, TIME_FIELDS, type TimeField } from './columns.ts';

/** A time as the clock showed it. Its zone is empty if the file states none, as it may then be each machine's own. */
export interface WrittenTime {
  readonly wall: number;
  readonly zone: string;
}

/** Undefined where the written zone is unknown, or has several meanings of which `localZone` is none. */
export function instantOf({ wall, zone }: WrittenTime, localZone: string): number | undefined {
  const local = Zone.of(localZone).fromWall(wall);
  if (zone === '') return local;
  const offsets = zone === 'Z' ? [0] : writtenOffsets(zone);
  if (offsets.length === 1) return wall - offsets[0];
  if (offsets.length > 1) return offsets.includes(wall - local) ? local : undefined;
  return Zone.named(zone)?.fromWall(wall);
}

export const isBlank = (cell: string): boolean =>
  /^(?:|[-–—?]+|n\/?a|nan|nat|null|none|unknown)$/i.test(cell);

function stampOf(text: string): Stamp | undefined {
  const stamp = parseStamp(text);
  if (stamp) return stamp;
  const value = parseNumber(text)?.value ?? NaN;
  const scale = scaleOf(value);
  if (!scale) return undefined;
  const time = scale.toMs(value, text);
  const ms = time % DAY_MS;
  const date = statedDate(time - ms);
  return date && { date, ms, zone: scale.isUtc ? 'Z' : '', hasClock: scale.isUtc || ms > 0 };
}

/** A spreadsheet set to the other order turns days 1 to 12 into wrong dates, and leaves the rest as text. */
function looksHalfConverted(dates: readonly DateReadings[]): boolean {
  const { converted = [], left = [] } = Object.groupBy(dates, ({ style }) =>
    style === 'stated' ? 'converted' : 'left',
  );
  return (
    converted.length > 0 &&
    left.length > 0 &&
    converted.every(({ ymd }) => new Date(ymd).getUTCDate() <= 12) &&
    left.every(({ dmy, mdy }) => Number.isNaN(dmy + mdy))
  );
}

function zoneNameIn(text: string): string | undefined {
  const stated = zoneIn(text);
  return stated?.meanings.length === 1 ? stated.meanings[0].name : stated?.text;
}

/** Reads the times of a log's lines, once all of them have settled the date order. */
export class LogTimes {
  readonly notices: string[] = [];
  private readonly table: SheetTable<Field>;
  private readonly order: DateOrder;
  private readonly stamps = new Map<SheetLine, Partial<Record<TimeField, Stamp>>>();
  private readonly statedZones: Partial<Record<TimeField, string>> = {};
  private hasEndClocks = false;

  constructor(table: SheetTable<Field>, givenOrder: DateOrder | undefined) {
    this.table = table;
    const survey = new DateOrderSurvey({ isSeries: false });
    for (const line of table.lines) {
      const stamps: Partial<Record<TimeField, Stamp>> = {};
      for (const field of TIME_FIELDS) {
        const stamp = (stamps[field] = this.stampAt(line, field));
        if (stamp) survey.add(stamp.date, this.cell(line, field), line.line, []);
      }
      this.stamps.set(line, stamps);
      this.hasEndClocks ||= Boolean(stamps.backInService?.hasClock);
    }
    const { order } = settle(survey, givenOrder);
    this.order = order ?? 'ymd';
    if (order) this.notices.push(`Dates were read ${ORDER_NAMES[order]}.`);
    const dates = [...this.stamps.values()].flatMap((each) =>
      TIME_FIELDS.flatMap((field) => each[field]?.date ?? []),
    );
    if (looksHalfConverted(dates))
      this.notices.push(
        'The dates up to the 12th are written otherwise than the rest. A spreadsheet may have swapped their day and month: check them.',
      );

    const titles = table.titles
      .map(({ cells }) => cells.join(' '))
      .filter((title) => /\btime ?(?:s|zone)\b/i.test(title));
    const inHeading = (field: Field): string | undefined =>
      zoneNameIn(table.headings[table.columns.get(field) ?? -1] ?? '');
    const general = TIME_FIELDS.map(inHeading).find(Boolean) ?? titles.map(zoneNameIn).find(Boolean);
    for (const field of TIME_FIELDS)
      this.statedZones[field] = inHeading(field) ?? inHeading(`${field}Clock`) ?? general;
  }

  /** Text is why it cannot be read. */
  read(line: SheetLine, field: TimeField): WrittenTime | string | undefined {
    const stamp = this.stamps.get(line)?.[field];
    const text = `${this.cell(line, field)} ${this.cell(line, `${field}Clock`)}`.trim();
    if (!stamp)
      return isBlank(this.cell(line, field)) ? undefined : `${quoted(text)} is not a date or a time.`;
    const day = stamp.date[this.order];
    if (Number.isNaN(day)) return `${quoted(text)} is not a date when read ${ORDER_NAMES[this.order]}.`;
    // A log of whole days has the machine back by the end of the day.
    const isDayEnd = field === 'backInService' && !stamp.hasClock && !this.isMidnight(line, day);
    const ownZone = this.cell(line, 'zone');
    const zone =
      stamp.zone || (isBlank(ownZone) ? this.statedZones[field] : (zoneNameIn(ownZone) ?? ownZone));
    return { wall: day + (isDayEnd ? DAY_MS - 1000 : stamp.ms), zone: zone ?? '' };
  }

  /** Among times with clocks, a spreadsheet writes midnight as a bare date. That cannot be meant if it comes too early. */
  private isMidnight(line: SheetLine, day: number): boolean {
    return this.hasEndClocks && day !== this.stamps.get(line)?.time?.date[this.order];
  }

  private cell({ cells }: SheetLine, field: Field): string {
    return (cells[this.table.columns.get(field) ?? -1] ?? '').replace(/^'/, '');
  }

  private stampAt(line: SheetLine, field: TimeField): Stamp | undefined {
    const own = this.cell(line, field);
    const [day, text] =
      parseClock(own) && !parseStamp(own)
        ? [this.cell(line, 'day') || this.cell(line, 'time'), own]
        : [own, this.cell(line, `${field}Clock`)];
    const stamp = stampOf(day);
    if (!stamp || isBlank(text)) return stamp;
    const clock =
      parseClock(/^\d{3,6}$/.test(text) ? withColons(text.length > 4 ? text : `${text}00`) : text) ??
      parseStamp(text);
    return clock && { date: stamp.date, ms: clock.ms, zone: clock.zone || stamp.zone, hasClock: true };
  }
}

function settle(survey: DateOrderSurvey, given: DateOrder | undefined): { order: DateOrder | null } {
  try {
    return survey.settle(given);
  } catch (error) {
    // A log is not read from the command line.
    throw error instanceof FileProblem
      ? new FileProblem(error.message.replace(/Set the date order.*/, 'Choose the date order.'), error.line)
      : error;
  }
}
