import type { Message } from './message.ts';

/** What several machines of one unit have in common: an event, or the reason for which they are not watched. */
export interface Occasion {
  readonly id: string;
  readonly machines: number;
}

/** A delivery that waits for others to go with, or for room under its destination's rate limit. */
export interface Held {
  readonly id: string;
  readonly message: Message;
  readonly createdAt: Date;
  /** Set where it may be told together with the unit's other news. */
  readonly unitId: string | null;
  readonly occasion?: Occasion;
}

export interface Patience {
  /** A unit's news waits until no more has come for this long, but no longer than `longestMs`. */
  readonly quietMs: number;
  readonly longestMs: number;
  /** The least time between two messages about a large event. */
  readonly updateMs: number;
}

const LARGE_EVENT = 3;

/** When one unit's held news, oldest first, may go. `toldAt` is when the destination last heard of the unit. */
export function readyAt(
  held: readonly Held[],
  toldAt: number | undefined,
  { quietMs, longestMs, updateMs }: Patience,
): number {
  const gathered = Math.min(+held[held.length - 1].createdAt + quietMs, +held[0].createdAt + longestMs);
  const isUpdate =
    toldAt !== undefined && held.every(({ occasion }) => (occasion?.machines ?? 0) >= LARGE_EVENT);
  return isUpdate ? Math.max(gathered, toldAt + updateMs) : gathered;
}

/** The incident, model or mute that a message is about. */
export const subjectOf = ({ data }: Message): unknown => data.incidentId ?? data.modelId ?? data.muteId;

/** What the title begins with, such as "New" or "Back to normal". */
export const headlineOf = ({ data }: Message): string => data.title.split(':', 1)[0];

/** Puts the same news of one occasion's machines together. The news of any one subject keeps its order. */
export function bundle(held: readonly Held[]): Held[][] {
  const bundles: Held[][] = [];
  const newestOfKey = new Map<string, number>();
  const newestOfSubject = new Map<unknown, number>();
  for (const each of held) {
    const { unitId, occasion, message } = each;
    const key = unitId && occasion ? [unitId, occasion.id, headlineOf(message)].join() : each.id;
    const newest = newestOfKey.get(key) ?? -1;
    const index = newest > (newestOfSubject.get(subjectOf(message)) ?? -1) ? newest : bundles.push([]) - 1;
    bundles[index].push(each);
    newestOfKey.set(key, index);
    newestOfSubject.set(subjectOf(message), index);
  }
  return bundles.flatMap((members) => (countMachines(members) > 1 ? [members] : members.map((one) => [one])));
}

export const countMachines = (held: readonly Held[]): number =>
  new Set(held.map(({ message }) => message.data.assetId)).size;
