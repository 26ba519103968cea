import { DAY_MS, HOUR_MS } from '@prodrome/sdk';

/** Hours east of UTC. An abbreviation with several meanings lists them all. */
const ABBREVIATIONS: Readonly<Record<string, readonly number[]>> = {
  Z: [0],
  UTC: [0],
  GMT: [0],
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
  BST: [1],
  CST: [-6, 8],
  IST: [5.5, 1, 2],
  AST: [-4, 3],
};

/** The offsets in ms that "+02:00", "UTC-5" or "CEST" may mean; none for any other text. */
export function writtenOffsets(zone: string): number[] {
  const match = /^(?:UTC|GMT)? ?([+-])(\d\d?):?([0-5]\d)?$/i.exec(zone);
  if (!match) return (ABBREVIATIONS[zone.toUpperCase()] ?? []).map((hours) => hours * HOUR_MS);
  const hours = Number(match[2]) + Number(match[3] ?? 0) / 60;
  return hours > 14 ? [] : [Math.round((match[1] === '-' ? -hours : hours) * HOUR_MS)];
}

export class Zone {
  readonly name: string;
  private readonly offsetOf: (instant: number) => number;
  /** By day: the offset before and after, and the instant of the change between them, if there is one. */
  private readonly days = new Map<number, readonly [before: number, after: number, change: number]>();
  readonly fixedOffset: number | undefined;

  /** Nothing, if the name is no zone. */
  static named(name: string): Zone | undefined {
    try {
      return new Zone(name);
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  }

  constructor(name: string) {
    this.name = name;
    const [offset] = /\d|^(?:UTC|GMT|Z)$/i.test(name) ? writtenOffsets(name) : [];
    this.fixedOffset = offset;
    this.offsetOf = offset === undefined ? offsetFinder(name) : () => offset;
  }

  /** The instants at which clocks here showed a time: none in spring's missing hour, two in autumn's repeated one. */
  instants(local: number): number[] {
    const day = Math.floor(local / DAY_MS);
    const [before, after, change] = this.days.get(day) ?? this.study(day);
    if (before === after) return [local - before];
    return [
      ...(local - before < change ? [local - before] : []),
      ...(local - after >= change ? [local - after] : []),
    ];
  }

  private study(day: number): readonly [number, number, number] {
    let [low, high] = [(day - 1) * DAY_MS, (day + 2) * DAY_MS];
    const [before, after] = [this.offsetOf(low), this.offsetOf(high)];
    while (before !== after && high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (this.offsetOf(middle) === before) low = middle;
      else high = middle;
    }
    this.days.set(day, [before, after, high]);
    return [before, after, high];
  }
}

function offsetFinder(timeZone: string): (instant: number) => number {
  // Intl takes some abbreviations for surprising places: BST for Dhaka, for one.
  if (/^[A-Z]{3}$/i.test(timeZone) && !/^(?:[CEW]ET|EST|MST|HST)$/i.test(timeZone))
    throw new RangeError(timeZone);
  const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  return (instant) => writtenOffsets(/GMT(?:[+-]\d\d:\d\d)?/.exec(format.format(instant))?.[0] ?? '')[0] ?? 0;
}
