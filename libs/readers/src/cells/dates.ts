export type DateOrder = 'dmy' | 'mdy' | 'ymd';

/** A date's midnight in ms under each order, NaN where that reading is no date. */
export type DateReadings = Readonly<Record<DateOrder, number>> & {
  /** `stated` reads the same under any order. */
  readonly style: 'stated' | 'dotted' | 'open';
};

// English, German, French, Spanish, Italian, Portuguese and Dutch, without accents.
const MONTHS = [
  /^(?:jan|ene|gen)/,
  /^(?:feb|fev)/,
  /^(?:mar|mrz|maa|mrt)/,
  /^(?:apr|avr|abr)/,
  /^(?:may|mai|mag|mei)/,
  /^(?:jun|juin|giu)/,
  /^(?:jul|juil|lug)/,
  /^(?:aug|aou|ago)/,
  /^(?:sep|set)/,
  /^(?:oct|okt|ott|out)/,
  /^nov/,
  /^(?:dec|dez|dic)/,
];
const WEEKDAY = /^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*|mo|di|mi|do|fr|sa|so|[a-z]+tag|mittwoch)\b[.,]? */;

/** As POSIX has it: 69 to 99 are in the 1900s. */
export const fullYear = (year: string): number =>
  year.length > 2 ? Number(year) : Number(year) + (Number(year) < 69 ? 2000 : 1900);

const plainLetters = (text: string): string =>
  text
    .toLowerCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC');

/** 1 for January, and 0 for a word that is no month. */
export const monthNumber = (word: string): number =>
  MONTHS.findIndex((month) => month.test(plainLetters(word))) + 1;

export function midnight(year: number, month: number, day: number): number {
  if (!(year >= 1899 && year <= 2200 && month >= 1 && month <= 12 && day >= 1)) return NaN;
  const time = Date.UTC(year, month - 1, day);
  return day <= 28 || time < Date.UTC(year, month, 1) ? time : NaN;
}

export function statedDate(time: number): DateReadings | undefined {
  return Number.isNaN(time) ? undefined : { dmy: time, mdy: time, ymd: time, style: 'stated' };
}

export function parseDate(text: string): DateReadings | undefined {
  const date = plainLetters(text).replace(WEEKDAY, '');
  const ordinal = /^(\d{4})-(\d{3})$/.exec(date);
  if (ordinal) {
    const [year, day] = [Number(ordinal[1]), Number(ordinal[2])];
    const time = midnight(year, 1, 1) + (day - 1) * 86_400_000;
    return day >= 1 && time < midnight(year + 1, 1, 1) ? statedDate(time) : undefined;
  }
  const yearFirst =
    /^(\d{4}) ?[-/.年년 ] ?(\d\d?) ?[-/.月월 ] ?(\d\d?)[.日일]?$/.exec(date) ??
    /^(\d{4})(\d\d)(\d\d)$/.exec(date);
  if (yearFirst)
    return statedDate(midnight(Number(yearFirst[1]), Number(yearFirst[2]), Number(yearFirst[3])));
  const figures = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d?)\.?$/.exec(date);
  if (!figures) return parseNamedMonth(date);
  const [, first, separator, second, third] = figures;
  const year = third.length > 1 ? fullYear(third) : NaN;
  const dmy = midnight(year, Number(second), Number(first));
  const mdy = midnight(year, Number(first), Number(second));
  const ymd =
    first.length === 2 && third.length <= 2 ? midnight(fullYear(first), Number(second), Number(third)) : NaN;
  return [dmy, mdy, ymd].every(Number.isNaN)
    ? undefined
    : { dmy, mdy, ymd, style: separator === '.' ? 'dotted' : 'open' };
}

function parseNamedMonth(date: string): DateReadings | undefined {
  if (!/^[a-z\d\s,./-]+$/.test(date)) return undefined;
  const parts = date.replace(/(?<=\d)(?:st|nd|rd|th)\b|\b(?:of|de|at)\b/g, '').match(/[a-z]+|\d+/g) ?? [];
  const words = parts.filter((part) => /\D/.test(part));
  const figures = parts.filter((part) => /\d/.test(part));
  if (words.length !== 1 || figures.length !== 2 || parts[2] === words[0]) return undefined;
  const [day, year] = figures[0].length === 4 ? figures.toReversed() : figures;
  if (year.length !== 2 && year.length !== 4) return undefined;
  return statedDate(midnight(fullYear(year), monthNumber(words[0]), Number(day)));
}
