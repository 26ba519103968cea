import { InputError, type TimeRange } from '@prodrome/sdk';
import { setTimeout as sleep } from 'node:timers/promises';
import type { SampleItem } from '../../samples/sample-list.ts';
import type { Tag } from '../../tags/tag.entity.ts';
import type { BrowseQuery, BrowsedNodes } from '../connectors.schemas.ts';

/** The most samples that are held in memory at once. */
export const MAX_WINDOW_SAMPLES = 200_000;
export const MAX_LISTED = 2_000;

export type HistorySample = Omit<SampleItem, 'tag'>;

/** What a historian knows of a node, in a tag's own terms. */
export type NodeFacts = Partial<Pick<Tag, 'unit' | 'description' | 'interpolation' | 'staleAfterMs'>>;

export interface NodeFailure {
  readonly nodeId: string;
  readonly failure: string;
  /** The server keeps none for this node, so there is no use in asking again. */
  readonly hasNoHistory?: boolean;
  /** The server is in trouble, and may soon answer again. */
  readonly isPassing?: boolean;
}

export type HistoryPage = { readonly nodeId: string; readonly samples: HistorySample[] } | NodeFailure;

/** What a driver gives: one open connection, which only reads. A method throws when the whole connection fails. */
export interface Historian {
  /** Leaves out the nodes that it cannot find. */
  describe(nodeIds: readonly string[]): Promise<Map<string, NodeFacts>>;
  /** Every stored value from `from` up to, but without, `to`. Others may come too. Of two at one time the later wins. */
  read(nodeIds: readonly string[], range: TimeRange): AsyncIterable<HistoryPage>;
}

export interface BrowsableHistorian extends Historian {
  browse(query: BrowseQuery): Promise<BrowsedNodes>;
}

/** The range must be read in shorter windows. */
export class TooManySamples extends InputError {
  constructor() {
    super(`The historian has over ${MAX_WINDOW_SAMPLES.toLocaleString('en')} samples for one moment.`);
  }
}

/** A driver awaits this before each request, and makes one at a time. */
export function pacer(requestsPerSecond: number, signal: AbortSignal): () => Promise<void> {
  let nextAt = 0;
  return async () => {
    signal.throwIfAborted();
    const waitMs = nextAt - performance.now();
    if (waitMs > 0) await sleep(waitMs, undefined, { signal });
    nextAt = performance.now() + 1000 / requestsPerSecond;
  };
}

export const inBatches = <Item>(items: readonly Item[], size: number): Item[][] =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));

/** A historian stores a steady value at its first scan after the stated time, so a little later. */
export const longestSilenceMs = (statedMs: number): number => Math.round(1.1 * statedMs) + 60_000;

/** Those whose names hold the text, up to the most that are listed. */
export function listing(nodes: BrowsedNodes['nodes'], search = ''): BrowsedNodes {
  const found = nodes.filter(({ name }) => name.toLowerCase().includes(search.toLowerCase()));
  return { nodes: found.slice(0, MAX_LISTED), truncated: found.length > MAX_LISTED };
}
