import type { TimeRange } from '@prodrome/sdk';
import type { BrowseQuery, BrowsedNodes } from '../connectors.schemas.ts';
import {
  type BrowsableHistorian,
  type HistoryPage,
  type NodeFacts,
  longestSilenceMs,
} from '../history/historian.ts';
import type { Target } from '../source.ts';
import { browsePi, labelsOf, routeOf } from './catalogue.ts';
import { PiClient, PiError, fittingQuery } from './client.ts';
import { readRecorded } from './recorded.ts';
import { type Stream, errorsIn, foundStream, itemsOf, named, pointAttribute } from './replies.ts';

const COMPRESSION = ['compressing', 'compmax', 'excdev', 'excmax'];

/** A node is a point's path, `\\server\point`, or an attribute's, `\\server\database\element|attribute`. */
export class PiHistorian implements BrowsableHistorian {
  private readonly streams = new Map<string, Stream>();

  constructor(readonly client: PiClient) {}

  browse(query: BrowseQuery): Promise<BrowsedNodes> {
    return browsePi(this.client, query);
  }

  async describe(paths: readonly string[]): Promise<Map<string, NodeFacts>> {
    await this.find(paths);
    const facts = new Map<string, NodeFacts>();
    for (const path of paths) {
      const found = this.streams.get(path);
      if (found) facts.set(path, { ...labelsOf(found), ...(await this.compressionOf(found)) });
    }
    return facts;
  }

  async *read(paths: readonly string[], range: TimeRange): AsyncGenerator<HistoryPage> {
    for (const [nodeId, failure] of await this.find(paths)) yield { nodeId, failure };
    const sources = paths.flatMap((nodeId) => {
      const webId = this.streams.get(nodeId)?.WebId;
      return webId ? [{ nodeId, webId }] : [];
    });
    for (const { length } of fittingQuery(sources.map(({ webId }) => webId))) {
      for await (const page of readRecorded(this.client, sources.splice(0, length), range)) {
        // A point that was deleted and made again has a new id.
        if ('failure' in page) this.streams.delete(page.nodeId);
        yield page;
      }
    }
  }

  /** Looks up the paths that are not yet known, and returns why each that stays unknown does. */
  private async find(paths: readonly string[]): Promise<Map<string, string>> {
    const unknown = paths.filter((path) => !this.streams.has(path));
    const failures = new Map<string, string>();
    for (const [kind, alike] of Map.groupBy(unknown, (path) =>
      path.includes('|') ? 'attributes' : 'points',
    )) {
      for (const batch of fittingQuery(alike)) {
        const query = { path: batch, webIdType: 'IDOnly' };
        const { Items } = await this.client.get(`${kind}/multiple`, query, itemsOf(foundStream));
        for (const path of batch) {
          const item = Items.find(({ Identifier }) => Identifier.toLowerCase() === path.toLowerCase());
          if (item?.Object) this.streams.set(path, item.Object);
          else failures.set(path, errorsIn(item?.Exception) || 'The server does not know this path.');
        }
      }
    }
    return failures;
  }

  /**
   * The interface passes a steady value on after excmax seconds, and the archive keeps the first that arrives after
   * compmax. Where they cannot be read, the point is taken to be compressed, as most are.
   */
  private async compressionOf({ WebId, Path, Step, Links }: Stream): Promise<NodeFacts> {
    const interpolation = Step ? 'step' : 'ramp';
    const pointId = Path.includes('|') ? /\/points\/([\w-]+)/.exec(Links?.Point ?? '')?.[1] : WebId;
    if (!pointId) return { interpolation };
    try {
      const route = `${routeOf('points', { WebId: pointId })}/attributes`;
      const { Items } = await this.client.get(route, { name: COMPRESSION }, itemsOf(pointAttribute));
      const [compressing, compmax, excdev, excmax] = COMPRESSION.map((name) =>
        Number(Items.find(({ Name }) => Name.toLowerCase() === name)?.Value),
      );
      if (compressing === 0 && (excdev === 0 || excmax === 0) && !Step) return {};
      const seconds = (compressing === 0 ? 0 : compmax) + (excmax || 0);
      return { interpolation, staleAfterMs: seconds > 0 ? longestSilenceMs(1000 * seconds) : null };
    } catch (error) {
      if (error instanceof PiError && error.status >= 400 && error.status < 500) return { interpolation };
      throw error;
    }
  }
}

export async function withPi<Result>(
  target: Target,
  signal: AbortSignal,
  use: (historian: PiHistorian) => Promise<Result>,
): Promise<Result> {
  const client = new PiClient(target, signal);
  try {
    // Proves the address and the sign-in before there are any tags.
    await client.get('dataservers', {}, itemsOf(named));
    return await use(new PiHistorian(client));
  } finally {
    client.close();
  }
}
