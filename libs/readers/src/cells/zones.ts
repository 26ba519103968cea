import { HOUR_MS } from '@prodrome/sdk';
import { readOffset, Zone } from '@prodrome/time';

/** Hours east of UTC. An abbreviation with several meanings lists them all. */
const ABBREVIATIONS: Readonly<Record<string, readonly number[]>> = {
  WET: [0],
  WEST: [1],
  CET: [1],
  MEZ: [1],
  CEST: [2],
  MESZ: [2],
  EET: [2],
  EEST: [3],
  SAST: [2],
  EST: [-5],
  EDT: [-4],
  CDT: [-5],
  MST: [-7],
  MDT: [-6],
  PST: [-8],
  PDT: [-7],
  AKST: [-9],
  AKDT: [-8],
  HST: [-10],
  ADT: [-3],
  BRT: [-3],
  JST: [9],
  KST: [9],
  HKT: [8],
  SGT: [8],
  AWST: [8],
  ACST: [9.5],
  ACDT: [10.5],
  AEST: [10],
  AEDT: [11],
  NZST: [12],
  NZDT: [13],
  MSK: [3],
  WAT: [1],
  CAT: [2],
  EAT: [3],
  PKT: [5],
  ICT: [7],
  WIB: [7],
  MYT: [8],
  PHT: [8],
  NST: [-3.5],
  NDT: [-2.5],
  BST: [1],
  CST: [-6, 8],
  IST: [5.5, 1, 2],
  AST: [-4, 3],
};

/** The offsets in ms that "+02:00", "UTC-5" or "CEST" may mean; none for any other text. */
export function writtenOffsets(zone: string): number[] {
  const offset = readOffset(zone);
  if (offset !== undefined) return [offset];
  return (ABBREVIATIONS[zone.toUpperCase()] ?? []).map((hours) => hours * HOUR_MS);
}

/** What a header or title says of the zone. It has no meanings if it is unknown. */
export interface StatedZone {
  readonly text: string;
  readonly meanings: readonly Zone[];
}

/** Names for a region's clocks, summer time and all, with the offset of their standard time. */
const REGIONS: readonly (readonly [name: RegExp, short: RegExp, zone: string, hours: number])[] = [
  [
    /(?:w\.|central) europe(?:an)?|romance|mitteleuropäische/,
    /CES?T\/CES?T|MES?Z\/MES?Z|CE\(S\)T/,
    'Europe/Berlin',
    1,
  ],
  [/e(?:\.|astern) europe(?:an)?|fle|gtb/, /EES?T\/EES?T/, 'Europe/Helsinki', 2],
  [/gmt|uk|british/, /GMT\/BST|BST\/GMT/, 'Europe/London', 0],
  [/aus(?:tralian)? eastern/, /AE[SD]T\/AE[SD]T|AET/, 'Australia/Sydney', 10],
  [/eastern/, /E[SD]T\/E[SD]T|EP?T|EST5EDT/, 'America/New_York', -5],
  [/central/, /C[SD]T\/C[SD]T|CP?T|CST6CDT/, 'America/Chicago', -6],
  [/mountain/, /M[SD]T\/M[SD]T|MP?T|MST7MDT/, 'America/Denver', -7],
  [/pacific/, /P[SD]T\/P[SD]T|PP?T|PST8PDT/, 'America/Los_Angeles', -8],
  [/china|beijing/, /北京时间/, 'Asia/Shanghai', 8],
  [/india/, /Kolkata/, 'Asia/Kolkata', 5.5],
  [/tokyo|japan/, /日本時間/, 'Asia/Tokyo', 9],
];
const SPELLED = REGIONS.map(([name, short, zone, hours]) => ({
  long: new RegExp(
    `(?<![a-z]|\\b(?:SA|AUS|Australian|Canada) )(?:${name.source}) (standard |daylight |summer |prevailing )?(?:time|zeit)`,
    'i',
  ),
  short: new RegExp(`(?<![A-Za-z\\d])(?:${short.source})(?![A-Za-z\\d]|[ _-]?\\d)`),
  zone,
  hours,
}));

const fixed = (hours: number): Zone =>
  Zone.of(
    hours === 0
      ? 'UTC'
      : `${hours < 0 ? '-' : '+'}${new Date(Math.abs(hours) * HOUR_MS).toISOString().slice(11, 16)}`,
  );

/** Finds a zone in a column's name or a title's line. An abbreviation means its own offset all year. */
export function zoneIn(line: string): StatedZone | undefined {
  const text = line.slice(0, 200).replace(/(?<=[a-z])(?=[A-Z]{3,4}$)/, ' ');
  const stated = (name: string, ...meanings: Zone[]): StatedZone => ({ text: name.trim(), meanings });
  const path = /[A-Z][A-Za-z]+\/[A-Z][\w/+-]+/.exec(text)?.[0];
  const named = path === undefined ? undefined : Zone.named(path);
  if (named) return stated(named.name, named);
  for (const { long, short, zone, hours } of SPELLED) {
    const [name, kind = ''] = long.exec(text) ?? short.exec(text) ?? [];
    if (name === undefined) continue;
    // Windows says "Standard Time" for the whole year, and others for the winter's offset.
    if (/standard/i.test(kind)) return stated(name, Zone.of(zone), fixed(hours));
    return stated(name, /daylight|summer/i.test(kind) ? fixed(hours + 1) : Zone.of(zone));
  }
  const offset = /(?:UTC|GMT) ?[+-] ?\d\d?(?::?\d\d)?|^[+-]\d\d?:?\d\d$|(?<=\()[+-]\d\d:?\d\d(?=\))/i.exec(
    text.replace('−', '-'),
  )?.[0];
  const shifted = offset === undefined ? undefined : Zone.named(offset.replace(/(?<=[+-]) /, ''));
  // Windows shows a zone as its winter offset and its cities.
  const cities = /^\((?:UTC|GMT)[^)]*\) (\p{L}.*)/u.exec(text)?.[1].split(/, */) ?? [];
  const city =
    cities.length > 0 &&
    Intl.supportedValuesOf('timeZone').find((zone) =>
      cities.includes(zone.replace(/.*\//, '').replaceAll('_', ' ')),
    );
  if (city) return stated(text, Zone.of(city));
  if (shifted) return stated(shifted.name, shifted);
  if (/(?<![a-z])(?:utc|gmt|zulu)(?![a-z])|(?:time|stamp)utc|utc(?:time|date)|\(Z\)/i.test(text))
    return stated('UTC', fixed(0));
  // In lower case "west" and "est" are words, unless they end the name of a time.
  const words = [
    ...text.matchAll(
      /(?<![A-Za-z])[A-Z]{3,4}(?![A-Za-z\d])|(?<=(?:time|stamp|date)[ _([]{1,2})[a-z]{3,4}(?![a-z])/g,
    ),
  ].map(([word]) => word.toUpperCase());
  const known = words.find((word) => Object.hasOwn(ABBREVIATIONS, word));
  if (known) return stated(known, ...ABBREVIATIONS[known].map(fixed));
  const unknown = /[([](?!LS?T|DST|TEXT|INT)([A-Z]{2,4}T)[)\]]$/.exec(text)?.[1];
  return unknown === undefined ? undefined : stated(unknown);
}
