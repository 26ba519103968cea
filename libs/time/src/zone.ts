import { Temporal } from 'temporal-polyfill';
import { readOffset } from './offset.ts';

const DAY_MS = 86_400_000;
/** Names and times come from users, so both caches are emptied when they reach these sizes. */
const [MOST_ZONES, MOST_DAYS] = [100, 20_000];

/** The offsets from the day before a day to the day after it, and the time at which one gives way to the other. */
type Offsets = readonly [before: number, after: number, transition: number];

/**
 * A time zone. A _time_ is milliseconds since 1970 in UTC. A _wall time_ is what the zone's clocks show, counted as
 * if that were UTC. Temporal gives the rules, but is too slow to ask for each row of a file, so it is asked once a day.
 */
export class Zone {
  private static readonly known = new Map<string, Zone>();

  readonly name: string;
  /** Set where the name is an offset, or UTC. */
  readonly fixedOffset: number | undefined;
  private readonly id: string;
  private readonly days = new Map<number, Offsets>();

  /** The zone that a person or a file names, such as Europe/Berlin, +08:00 or UTC+2. Nothing, if that is none. */
  static named(name: string): Zone | undefined {
    // Intl takes some abbreviations for surprising places: BST for Dhaka, for one.
    if (/^[A-Z]{3}$/i.test(name) && !/^(?:UTC|GMT|[CEW]ET|EST|MST|HST)$/i.test(name)) return undefined;
    return Zone.exists(name) ? Zone.of(name) : undefined;
  }

  /** Whether `of` takes the name. */
  static exists(name: string): boolean {
    try {
      Zone.of(name);
      return true;
    } catch (error) {
      if (error instanceof RangeError) return false;
      throw error;
    }
  }

  /** As `named`, but throws a RangeError, and also takes Intl's abbreviations, such as PST, which a site may hold. */
  static of(name: string): Zone {
    const zone = Zone.known.get(name) ?? new Zone(name);
    if (Zone.known.size >= MOST_ZONES) Zone.known.clear();
    Zone.known.set(name, zone);
    return zone;
  }

  private constructor(name: string) {
    this.name = name;
    this.fixedOffset = readOffset(name);
    // Temporal would take a whole date and time as a zone's name, and none of the abbreviations.
    this.id =
      this.fixedOffset === undefined
        ? new Intl.DateTimeFormat('en', { timeZone: name }).resolvedOptions().timeZone
        : 'UTC';
  }

  /** How many milliseconds the zone's clocks are ahead of UTC. */
  offsetAt(time: number): number {
    const [before, after, transition] = this.offsetsNear(time);
    return time < transition ? before : after;
  }

  toWall(time: number): number {
    return time + this.offsetAt(time);
  }

  /** What the zone's clocks show, as `YYYY-MM-DDTHH:mm:ss`. */
  format(time: number): string {
    return new Date(this.toWall(time)).toISOString().slice(0, -5);
  }

  /** The times at which the clocks showed a wall time: none in spring's missing hour, two in autumn's repeated one. */
  timesAt(wall: number): number[] {
    const [before, after, transition] = this.offsetsNear(wall);
    if (before === after) return [wall - before];
    return [
      ...(wall - before < transition ? [wall - before] : []),
      ...(wall - after >= transition ? [wall - after] : []),
    ];
  }

  /** One time for a wall time, as Temporal chooses: the repeated hour's first pass; the missing hour moved forward. */
  fromWall(wall: number): number {
    return this.timesAt(wall).at(0) ?? wall - this.offsetsNear(wall)[0];
  }

  private offsetsNear(time: number): Offsets {
    if (this.fixedOffset !== undefined) return [this.fixedOffset, this.fixedOffset, Infinity];
    const day = Math.floor(time / DAY_MS);
    return this.days.get(day) ?? this.study(day);
  }

  /** No zone has changed its clocks twice in three days, and no offset is as long as a day. */
  private study(day: number): Offsets {
    const [first, last] = [day - 1, day + 2].map((each) =>
      Temporal.Instant.fromEpochMilliseconds(each * DAY_MS).toZonedDateTimeISO(this.id),
    );
    const [before, after] = [first.offsetNanoseconds / 1e6, last.offsetNanoseconds / 1e6];
    const transition = before === after ? null : first.getTimeZoneTransition('next');
    const offsets = [before, after, transition?.epochMilliseconds ?? Infinity] as const;
    if (this.days.size >= MOST_DAYS) this.days.clear();
    this.days.set(day, offsets);
    return offsets;
  }
}
