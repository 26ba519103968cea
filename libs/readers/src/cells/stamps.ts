import { DAY_MS } from '@prodrome/sdk';
import { parseDate, type DateReadings } from './dates.ts';

export interface Clock {
  readonly ms: number;
  /** As written: "Z", "+02:00", "CEST", or empty. */
  readonly zone: string;
}

/** A time as the file gives it, before its date order and zone are settled. */
export interface Stamp extends Clock {
  readonly date: DateReadings;
  readonly hasClock: boolean;
}

/** Serves to compare rows before the date order is settled: either order keeps the days of a month in order. */
export const roughTime = ({ date, ms }: Stamp): number => (date.dmy || date.mdy || date.ymd) + ms;

const HALF_DAY = String.raw`[AaPp]\.? ?[Mm]\b\.?`;
const ZONE = String.raw`(?:UTC|GMT)? ?[+-]\d\d?(?::?\d\d)?|[Zz]\b|utc|[A-Z]{2,4}[TZ]\b|UTC|[A-Z][a-z]+/[\w/+-]+`;
const CLOCK = new RegExp(
  String.raw`(上午|下午|午前|午後|오전|오후)? ?(?<!\d)(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:[.,:;](\d{1,9}))?)?|(?= ?${HALF_DAY}))(?![\d:])` +
    String.raw` ?(${HALF_DAY}|Uhr)? ?(${ZONE})?(?: ?\[[\w/+-]+\]| \([\w ]+\)| [A-Z]{3,4}$)?`,
);

/** Clocks written without colons, and how to put them in. */
const RESPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/^(\d{8}|\d{4}-\d\d-\d\d)[T _-]?(\d\d)(\d\d)(\d\d)(?!\d)/, '$1 $2:$3:$4'],
  [/^(\d{8})(\d\d)(\d\d)(\d\d)(\d{3})$/, '$1 $2:$3:$4.$5'],
  [/^(\d{8}|\d{4}-\d\d-\d\d)[T _-]?(\d\d)(\d\d)(?![\d:])/, '$1 $2:$3'],
  [/^(\d+[-/.]\w+[-/.]\d+)[T _-](\d\d?)[.-](\d\d)[.-](\d\d)/, '$1 $2:$3:$4'],
  [/^(\d+[-/.]\w+[-/.]\d+)[T ](\d\d?)[.h](\d\d)$/, '$1 $2:$3'],
  [/^(\d{4}-\d\d-\d\d)[T ](\d\d)(Z?)$/, '$1 $2:00$3'],
  [/(\d\d?)[时時](\d\d?)分(\d\d?)秒/, ' $1:$2:$3'],
  [/(\d\d?)[时時](\d\d?)分/, ' $1:$2'],
];

/** Most times are written so, and need none of the above. */
export const PLAIN_STAMP =
  /^(\d{1,4}[-/.]\w{1,3}[-/.]\d{1,4})[T ]([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(\.\d{1,9})?)?(Z|[+-]\d\d:\d\d)?$/;

// Neighbouring rows nearly always share their date.
let lastDateText = '';
let lastDate: DateReadings | undefined;

function cachedDate(text: string): DateReadings | undefined {
  if (text !== lastDateText) lastDate = parseDate(text);
  lastDateText = text;
  return lastDate;
}

export function parseStamp(written: string): Stamp | undefined {
  const plain = PLAIN_STAMP.exec(written);
  if (plain) return parsePlain(plain);
  if (written.length < 6 || written.length > 80) return undefined;
  let text = written
    .normalize('NFKC')
    .replace(/[\u200e\u200f]/g, '')
    .replace(/\s+/g, ' ');
  const respelling = /\d:\d\d?:\d/.test(text)
    ? undefined
    : RESPELLINGS.find(([pattern]) => pattern.test(text));
  if (respelling) text = text.replace(...respelling);
  const match = CLOCK.exec(text);
  const clock = match ? clockOf(match) : { ms: 0, zone: '' };
  const rest = match
    ? `${text.slice(0, match.index).replace(/(?:(?<=\d)[Tt]|[ ,_-]+)$/, '')} ${text.slice(match.index + match[0].length).replace(/^[ ,]+/, '')}`
    : text;
  const date = cachedDate(rest.trim());
  return date && clock && { date, ms: clock.ms, zone: clock.zone, hasClock: match !== null };
}

function parsePlain(match: RegExpExecArray): Stamp | undefined {
  const date = cachedDate(match[1]);
  const seconds = (Number(match[2]) * 60 + Number(match[3])) * 60 + Number(match[4] ?? 0);
  const ms = seconds * 1000 + Math.round(Number(match[5] ?? 0) * 1000);
  return date && { date, ms, zone: match[6] ?? '', hasClock: true };
}

/** A time of day with no date. */
export function parseClock(written: string): Clock | undefined {
  const text = written
    .slice(0, 80)
    .replace(/\s+/g, ' ')
    .replace(/^(\d\d?)\.(\d\d)\.(\d\d)$/, '$1:$2:$3');
  const match = CLOCK.exec(text);
  return match?.[0] === text ? clockOf(match) : undefined;
}

function clockOf([
  ,
  halfBefore,
  hours,
  minutes = '0',
  seconds = '0',
  fraction = '0',
  halfAfter,
  zone = '',
]: RegExpExecArray): Clock | undefined {
  const half = halfAfter === 'Uhr' ? undefined : (halfBefore ?? halfAfter);
  const isAfternoon = half !== undefined && /^[Pp]|下午|午後|오후/.test(half);
  let hour = Number(hours);
  if (half && hour > 12 && !isAfternoon) return undefined;
  if (half && hour <= 12) hour = (hour % 12) + (isAfternoon ? 12 : 0);
  const ms =
    ((hour * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000 +
    Math.round(Number(`0.${fraction}`) * 1000);
  // 24:00 is the end of the day, and second 60 a leap second.
  return Number(minutes) > 59 || Number(seconds) > 60 || ms > DAY_MS ? undefined : { ms, zone: zone.trim() };
}
