import { zoneIn } from '../cells/zones.ts';
import { parseStamp } from '../cells/stamps.ts';
import { type TableForm, headingKey } from '../sheet/find-table.ts';

export const TIME_FIELDS = ['time', 'firstSigns', 'backInService'] as const;
export type TimeField = (typeof TIME_FIELDS)[number];

const TEXT_FIELDS = ['part', 'mode', 'description'] as const;
export type Field =
  | TimeField
  | `${TimeField}Clock`
  | (typeof TEXT_FIELDS)[number]
  | 'machine'
  | 'place'
  | 'kind'
  | 'zone'
  | 'day';

/** Each list has the likeliest first. */
const words = (text: string): string[] => text.split(' ');

/** What each time is called, without the word "date" or "time". A bare "Date" is the event's own. */
const STEMS: Record<TimeField, readonly string[]> = {
  time: [
    ...words('failure failed fault breakdown trip malfunctionstart malfunctstart failurestart outagestart'),
    ...words('downtimestart actualstart start started begin from occurred event timestamp2'),
    '',
    'reported',
  ],
  firstSigns: words('firstsigns firstsign firstsymptoms onset timestamp1'),
  backInService: [
    ...words(
      'backinservice returntoservice returnedtoservice malfunctionend malfunctend failureend outageend',
    ),
    ...words(
      'downtimeend actualend actualfinish end ended until to finish finished restored repaired repair completed',
    ),
  ],
};

const HEADINGS = {
  machine: [
    ...words('assetpath path equipmentpath'),
    ...words('machine equipment asset turbine').flatMap((word) => [word, `${word}name`, `${word}id`]),
    'functionallocation',
  ],
  place: ['unit'],
  kind: words('kind rating eventtype entrytype worktype ordertype maintenancetype type event category'),
  zone: ['timezone'],
  // Beside a "Start time" and an "End time" that are only hours.
  day: ['date', 'day'],
  part: words('component part'),
  mode: words('failuremode faultcode failurecode failure fault'),
  description: words(
    'description whathappened remarks remark notes note comment comments shorttext cause reason',
  ),
};

/** Without a zone or a format, as in "Start (UTC)". */
function keyOf(heading: string): string {
  const bare = heading.replace(/\(.*\)|\[.*\]/, '');
  return headingKey(zoneIn(bare) ? bare.replace(/[ _-]*(?:[A-Z]{3,4}|utc)(?: ?[+-][\d:]+)?\s*$/, '') : bare);
}

function findColumns(cells: readonly string[]): Map<Field, number> | undefined {
  const keys = cells.map(keyOf);
  const columns = new Map<Field, number>();
  const take = (field: Field, headings: readonly string[]): boolean => {
    const column = headings.map((heading) => (heading ? keys.indexOf(heading) : -1)).find((at) => at >= 0);
    if (column === undefined) return false;
    columns.set(field, column);
    keys[column] = '';
    return true;
  };
  // A bare "Failure" or "Event" says what happened, not when.
  const isText = (stem: string): boolean => /^(?:failure|fault|event|repair|trip|breakdown)$/.test(stem);
  for (const field of TIME_FIELDS)
    for (const stem of STEMS[field]) {
      const dates = [
        `${stem}datetime`,
        `${stem}timestamp`,
        `${stem}date`,
        `dateof${stem}`,
        isText(stem) ? '' : stem,
      ];
      const clocks = [`${stem}time`, `timeof${stem}`];
      if (take(field, [...dates, ...(stem ? [`${stem}at`, `${stem}on`] : ['when'])])) {
        take(`${field}Clock`, clocks);
        break;
      }
      if (take(field, clocks)) break;
    }
  for (const [field, headings] of Object.entries(HEADINGS)) take(field as Field, headings);
  // A log of repairs alone, or one whose "units" are its machines.
  const standIn = (field: Field, other: Field): boolean => {
    const column = columns.get(other);
    return !columns.has(field) && column !== undefined && columns.set(field, column).delete(other);
  };
  if (standIn('time', 'backInService')) standIn('timeClock', 'backInServiceClock');
  standIn('machine', 'place');
  const isHeading = columns.has('time') && !cells.some((cell) => parseStamp(cell));
  return isHeading && columns.size >= 2 ? columns : undefined;
}

export const HEADED: TableForm<Field> = {
  columnsOf: findColumns,
  mayRepeat: TEXT_FIELDS,
  lack: 'no line has the heading "Time" or "Date" beside others such as "Machine" and "Description", nor is it two columns of times with no heading',
};

/** Lookout for Equipment's labels: when the signs may have begun, and when the failure was noticed. */
export const LABELS: TableForm<Field> = {
  columnsOf(cells) {
    const [first, second, ...more] = cells.flatMap((cell, column) => (cell ? [column] : []));
    if (second === undefined || more.length > 0 || !parseStamp(cells[first]) || !parseStamp(cells[second]))
      return undefined;
    return new Map([
      ['firstSigns', first],
      ['time', second],
    ]);
  },
  isHeadless: true,
  lack: HEADED.lack,
};

export const textColumns = (columns: ReadonlyMap<Field, number>): number[] =>
  TEXT_FIELDS.flatMap((field) => columns.get(field) ?? []);
