import { DAY_MS, type TimeRange } from '@prodrome/sdk';
import type { BrowseQuery, BrowsedNodes, ConnectorOptions } from '../connectors.schemas.ts';
import {
  type BrowsableHistorian,
  type HistoryPage,
  MAX_LISTED,
  MAX_WINDOW_SAMPLES,
  type NodeFacts,
  inBatches,
} from '../history/historian.ts';
import { toReading } from '../source.ts';
import type { Database } from './database.ts';
import { type Entry, entriesOf, partitionsIn, searchEntries } from './ignition.repository.ts';
import { rowsIn } from './table.repository.ts';

const TAGS_PER_STATEMENT = 200;
const GOOD = 192;
/** By default Ignition never stores a steady value again, and a state may stay for months. */
const STATE_SILENCE_MS = 366 * DAY_MS;

const nodeIdOf = ({ driver, path }: Entry): string => `[${driver}]${path}`;
const pathOf = (nodeId: string): string => nodeId.replace(/^\[[^\]]*\]/, '');

/** Ignition's tag history tables. A node is `[gateway:provider]path`, or the path alone if only one provider has it. */
export class IgnitionHistorian implements BrowsableHistorian {
  private constructor(
    private readonly database: Database,
    private readonly options: ConnectorOptions,
  ) {}

  /** Checks that the tables are there. */
  static async open(database: Database, options: ConnectorOptions): Promise<IgnitionHistorian> {
    await searchEntries(database, '', 0);
    return new IgnitionHistorian(database, options);
  }

  async browse({ search = '' }: BrowseQuery): Promise<BrowsedNodes> {
    const entries = await searchEntries(this.database, search, MAX_LISTED + 1);
    const nodes = Array.from(
      Map.groupBy(entries.slice(0, MAX_LISTED), nodeIdOf),
      ([nodeId, [{ path, driver }]]) => ({
        nodeId,
        name: path,
        tag: path,
        description: driver,
        isVariable: true,
        reading: null,
      }),
    );
    return { nodes, truncated: entries.length > MAX_LISTED };
  }

  /** Ignition's default deadband draws lines between floats, and steps between the rest. */
  async describe(nodeIds: readonly string[]): Promise<Map<string, NodeFacts>> {
    const facts = new Map<string, NodeFacts>();
    for (const [nodeId, entries] of await this.find(nodeIds)) {
      if (entries.length === 0) continue;
      const isFloat = entries.at(-1)?.isFloat;
      const staleAfterMs = this.options.staleAfterMs ?? (isFloat ? null : STATE_SILENCE_MS);
      facts.set(nodeId, { interpolation: isFloat ? 'ramp' : 'step', staleAfterMs });
    }
    return facts;
  }

  async *read(nodeIds: readonly string[], range: TimeRange): AsyncGenerator<HistoryPage> {
    for (const batch of inBatches(nodeIds, TAGS_PER_STATEMENT)) {
      const readable = new Map<string, Entry[]>();
      for (const [nodeId, entries] of await this.find(batch)) {
        const choices = [...new Set(entries.map(nodeIdOf))];
        if (choices.length === 1) readable.set(nodeId, entries);
        else if (choices.length === 0) yield { nodeId, failure: 'Ignition has no numbers under this path.' };
        else yield { nodeId, failure: `Say which is meant: ${choices.join(' or ')}.` };
      }
      if (readable.size > 0) yield* this.readPartitions(readable, range);
    }
  }

  private async *readPartitions(nodes: Map<string, Entry[]>, range: TimeRange): AsyncGenerator<HistoryPage> {
    const entries = [...nodes.values()].flat();
    const driverIds = [...new Set(entries.map(({ driverId }) => driverId))];
    for (const table of await partitionsIn(this.database, driverIds, range)) {
      const rows = await rowsIn(this.database, {
        table,
        timeColumn: 't_stamp',
        columns: ['tagid', 'intvalue', 'floatvalue', 'dataintegrity'],
        stretch: { ...range, isAtClockChange: false },
        only: { column: 'tagid', values: entries.map(({ id }) => id) },
        most: MAX_WINDOW_SAMPLES,
      }).catch((error: unknown) => {
        // Sites drop old partitions by hand, and leave them listed.
        if (this.database.isMissingTable(error)) return [];
        throw error;
      });
      const byId = Map.groupBy(rows, ([, id]) => Number(id));
      for (const [nodeId, own] of nodes) {
        const samples = own
          .flatMap(({ id }) => byId.get(id) ?? [])
          .map(([time, , whole, float, quality]) => ({
            time: Number(time),
            ...(Number(quality) === GOOD
              ? toReading(float ?? whole)
              : { value: null, quality: `quality ${String(quality)}` }),
          }));
        yield { nodeId, samples };
      }
    }
  }

  /** Asked anew each time, since a path may get another entry at any moment. */
  private async find(nodeIds: readonly string[]): Promise<Map<string, Entry[]>> {
    const entries = await entriesOf(this.database, nodeIds.map(pathOf));
    const isNamed = (entry: Entry, nodeId: string): boolean =>
      [nodeIdOf(entry), entry.path].some((name) => name.toLowerCase() === nodeId.toLowerCase());
    return new Map(nodeIds.map((nodeId) => [nodeId, entries.filter((entry) => isNamed(entry, nodeId))]));
  }
}
