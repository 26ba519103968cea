import { InputError } from '@prodrome/sdk';
import type { SampleItem } from '../../samples/sample-list.ts';
import { type ConnectorStatus, MAX_TAGS } from '../connectors.schemas.ts';
import type { Reading } from '../source.ts';

const CAPACITY = 200_000;
const LATEST_SHOWN = 200;
const MAX_NAME = 500;
const MAX_REASON = 200;
const MAX_AHEAD_MS = 86_400_000;

/** PostgreSQL holds neither U+0000 nor half a surrogate pair. */
export const storable = (text: string, length: number): string =>
  text.slice(0, length).replaceAll('\0', '').toWellFormed();

export function storableReading({ value, quality }: Reading): Reading {
  const reason = (quality && storable(quality, MAX_REASON)) || (Number.isFinite(value) ? null : 'no value');
  return { value: reason ? null : value, quality: reason };
}

interface Present {
  readonly sample: SampleItem;
  /** When it arrived or was last repeated. Undefined once the connection that vouched for it has ended. */
  seenAt?: number;
  /** The time of its last repeat. */
  repeatedAt?: number;
}

/** Someone who waits until the first `count` samples ever added are stored. */
interface Receipt {
  readonly resolve: () => void;
  readonly reject: (error: Error) => void;
  readonly count: number;
}

/** A connector's samples on their way to the database. When it is full, the oldest go. */
export class Inbox {
  private samples: SampleItem[] = [];
  /** In order of arrival. */
  private readonly present = new Map<string, Present>();
  private readonly counts = { stored: 0, dropped: 0, refused: 0 };
  private lastRefusal: string | null = null;
  private readonly receipts: Receipt[] = [];
  private added = 0;
  /** How many of those added have been stored, refused or dropped. */
  private settled = 0;

  constructor(private readonly capacity = CAPACITY) {}

  add({ tag: name, time, value, quality }: SampleItem, isPast = false, now = Date.now()): void {
    const tag = name.trim();
    if (tag === '' || tag !== storable(tag, MAX_NAME))
      return this.refuse(`A tag's name must be 1 to ${MAX_NAME} characters of text.`);
    if (!(time > 0 && time < now + MAX_AHEAD_MS))
      return this.refuse(`"${tag}" has a time before 1970, or over a day ahead. Check the sender's clock.`);
    const known = this.present.get(tag);
    if (!known && this.present.size >= MAX_TAGS)
      return this.refuse(
        `"${tag}" is past the ${MAX_TAGS} tags that one connector may have. Narrow its topics.`,
      );

    const sample = { tag, time: Math.round(time), ...storableReading({ value, quality }) };
    // A failure dated before our repeats would leave the last of them standing as the tag's value.
    if (sample.value === null && !isPast) sample.time = Math.max(sample.time, (known?.repeatedAt ?? 0) + 1);
    this.enqueue([sample]);
    if (isPast && known) return;
    this.present.delete(tag);
    this.present.set(tag, { sample, seenAt: isPast ? undefined : now });
  }

  /** Counts and shows samples that were stored without waiting here. They are never repeated. */
  noteStored(samples: readonly SampleItem[]): void {
    this.counts.stored += samples.length;
    for (const sample of samples) {
      const known = this.present.get(sample.tag);
      if (known && (known.seenAt !== undefined || known.sample.time > sample.time)) continue;
      this.present.delete(sample.tag);
      this.present.set(sample.tag, { sample });
    }
  }

  refuse(reason: string, count = 1): void {
    this.counts.refused += count;
    this.lastRefusal = storable(reason, 2 * MAX_NAME);
  }

  /** Adds again each good value that has not changed for this long, so that a steady tag does not go stale. */
  repeatSteady(everyMs: number, now = Date.now()): void {
    for (const present of this.present.values()) {
      if (present.seenAt === undefined || now - present.seenAt < everyMs || present.sample.value === null)
        continue;
      present.seenAt = present.repeatedAt = now;
      this.enqueue([{ ...present.sample, time: now }]);
    }
  }

  /** As in `Sink`. With no prefix, it is for the end of a connection. */
  doubt(prefix = ''): void {
    for (const present of this.beginningWith(prefix)) present.seenAt = undefined;
  }

  fail(prefix: string, quality: string, now = Date.now()): void {
    for (const { sample } of this.beginningWith(prefix))
      if (sample.quality !== quality)
        this.add({ tag: sample.tag, time: Math.max(now, sample.time + 1), value: null, quality }, false, now);
  }

  lose(reason: string): void {
    this.counts.dropped++;
    this.refuse(reason, 0);
  }

  /** As in `Sink`. The promises resolve in the order in which they were asked for. */
  whenStored(): Promise<void> {
    if (this.settled === this.added) return Promise.resolve();
    return new Promise((resolve, reject) => this.receipts.push({ count: this.added, resolve, reject }));
  }

  get isAwaited(): boolean {
    return this.receipts.length > 0;
  }

  /**
   * Hands the oldest samples to `store`, which says how many it kept. If that throws, they wait for the next try.
   * One call must end before the next begins.
   */
  async drain(most: number, store: (samples: SampleItem[]) => Promise<number>): Promise<void> {
    const batch = this.samples.splice(0, most);
    try {
      const stored = await store(batch);
      this.counts.stored += stored;
    } catch (error) {
      this.samples = batch.concat(this.samples);
      this.enqueue([]);
      throw error;
    }
    this.settled = this.added - this.samples.length;
    const later = this.receipts.findIndex(({ count }) => count > this.settled);
    for (const { resolve } of this.receipts.splice(0, later < 0 ? Infinity : later)) resolve();
  }

  get size(): number {
    return this.samples.length;
  }

  report(): Omit<ConnectorStatus, 'state' | 'error' | 'offeredFingerprint'> {
    const latest = [...this.present.values()]
      .slice(-LATEST_SHOWN)
      .reverse()
      .map(({ sample }) => ({ ...sample, time: new Date(sample.time), quality: sample.quality ?? 'good' }));
    return { ...this.counts, buffered: this.size, lastRefusal: this.lastRefusal, latest };
  }

  private beginningWith(prefix: string): Present[] {
    const start = prefix.trimStart();
    return [...this.present.values()].filter(({ sample }) => sample.tag.startsWith(start));
  }

  private enqueue(samples: SampleItem[]): void {
    this.added += samples.length;
    const excess = this.samples.push(...samples) - this.capacity;
    if (excess <= 0) return;
    // A hundredth at a time, since each cut moves the whole list.
    this.counts.dropped += this.samples.splice(0, excess + Math.floor(this.capacity / 100)).length;
    const full = new InputError('Samples came faster than they could be stored.');
    for (const { reject } of this.receipts.splice(0)) reject(full);
  }
}
