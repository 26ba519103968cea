import { DAY_MS } from '@prodrome/sdk';
import type { SampleItem } from '../../samples/sample-list.ts';
import type { FollowedNode } from '../connectors.schemas.ts';
import { storableReading } from '../running/inbox.ts';
import { type Historian, MAX_WINDOW_SAMPLES, type NodeFailure, TooManySamples } from './historian.ts';

const FIRST_SPAN_MS = 3_600_000;
const LONGEST_SPAN_MS = 31 * DAY_MS;
const USUAL_SAMPLES = MAX_WINDOW_SAMPLES / 4;
const GROWTH = 4;

export interface Unread extends FollowedNode {
  readonly from: number;
}

export interface Window {
  readonly until: number;
  /** The tags that have now been read up to `until`. */
  readonly tags: string[];
  readonly samples: SampleItem[];
  /** These are left out of the later windows. */
  readonly failures: (NodeFailure & FollowedNode)[];
}

/**
 * Reads history oldest first, in windows whose length follows the density of the data. A window has all the tags:
 * if one ran ahead, models would compare its values with others that are merely unread.
 */
export class WindowReader {
  private spanMs = FIRST_SPAN_MS;

  constructor(private readonly historian: Pick<Historian, 'read'>) {}

  async *windows(wanted: readonly Unread[], to: number): AsyncGenerator<Window> {
    for (let unread = wanted.filter(({ from }) => from < to); unread.length > 0;) {
      const start = unread.reduce((earliest, { from }) => Math.min(earliest, from), Infinity);
      const window = await this.fittingWindow(unread, start, to);
      yield window;
      const failed = new Set(window.failures.map(({ tag }) => tag));
      unread = unread
        .map((node) => ({ ...node, from: Math.max(node.from, window.until) }))
        .filter(({ tag, from }) => from < to && !failed.has(tag));
    }
  }

  private async fittingWindow(unread: readonly Unread[], start: number, to: number): Promise<Window> {
    const lengthMs = Math.min(this.spanMs, to - start);
    try {
      const window = await this.read(unread, start + lengthMs);
      const growth = Math.min(GROWTH, USUAL_SAMPLES / window.samples.length);
      if (lengthMs === this.spanMs || growth < 1)
        this.spanMs = Math.min(LONGEST_SPAN_MS, Math.ceil(growth * lengthMs));
      return window;
    } catch (error) {
      if (!(error instanceof TooManySamples) || lengthMs === 1) throw error;
      this.spanMs = Math.ceil(lengthMs / GROWTH ** 2);
      return this.fittingWindow(unread, start, to);
    }
  }

  private async read(unread: readonly Unread[], until: number): Promise<Window> {
    const due = unread.filter(({ from }) => from < until);
    const samples: SampleItem[] = [];
    const failures = new Map<string, NodeFailure & FollowedNode>();
    for (const [from, alike] of Map.groupBy(due, (node) => node.from)) {
      const byNode = Map.groupBy(alike, ({ nodeId }) => nodeId);
      for await (const page of this.historian.read([...byNode.keys()], { from, to: until })) {
        for (const { tag } of byNode.get(page.nodeId) ?? []) {
          if ('failure' in page) failures.set(tag, { ...page, tag });
          else
            for (const sample of page.samples) {
              const { value, quality } = storableReading(sample);
              if (sample.time >= from && sample.time < until)
                samples.push({ tag, time: sample.time, value, quality });
            }
        }
        if (samples.length > MAX_WINDOW_SAMPLES) throw new TooManySamples();
      }
    }
    return {
      until,
      tags: due.map(({ tag }) => tag).filter((tag) => !failures.has(tag)),
      samples: failures.size === 0 ? samples : samples.filter(({ tag }) => !failures.has(tag)),
      failures: [...failures.values()],
    };
  }
}
