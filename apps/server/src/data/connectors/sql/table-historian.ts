import { InputError, type TimeRange } from '@prodrome/sdk';
import { Zone } from '@prodrome/time';
import type { BrowseQuery, BrowsedNodes, ConnectorOptions } from '../connectors.schemas.ts';
import {
  type BrowsableHistorian,
  type HistoryPage,
  type HistorySample,
  MAX_LISTED,
  MAX_WINDOW_SAMPLES,
  type NodeFacts,
  inBatches,
  listing,
} from '../history/historian.ts';
import { type Reading, toReading } from '../source.ts';
import type { Column, Database } from './database.ts';
import { columnsOf, distinctValues, exampleOf, rowsIn } from './table.repository.ts';
import { type Stretch, type TimeColumn, unixTimes, wallTimes } from './time-column.ts';

const TAGS_PER_STATEMENT = 200;

/** Databases may match a name whatever its case, and pad it with spaces. */
const loosely = (name: string): string => name.trimEnd().toLowerCase();

const sampleAt = (time: number, { value, quality }: Reading): HistorySample => ({ time, value, quality });

/** A table or view. In a long one a node is a value of the tag column, and in a wide one a column. */
export class TableHistorian implements BrowsableHistorian {
  private times?: TimeColumn;

  private constructor(
    private readonly database: Database,
    private readonly options: ConnectorOptions,
    private readonly columns: readonly Column[],
  ) {}

  /** Checks the connector's names against the table. */
  static async open(database: Database, options: ConnectorOptions): Promise<TableHistorian> {
    const { layout, table, timeColumn, tagColumn, valueColumn, qualityColumn } = options;
    const historian = new TableHistorian(database, options, await columnsOf(database, table));
    const named = layout === 'long' ? [timeColumn, tagColumn, valueColumn, qualityColumn] : [timeColumn];
    for (const name of named.filter(Boolean)) historian.column(name);
    await historian.timeColumn();
    return historian;
  }

  async browse({ search = '' }: BrowseQuery): Promise<BrowsedNodes> {
    const { layout, table, timeColumn, tagColumn } = this.options;
    const names =
      layout === 'long'
        ? await distinctValues(this.database, {
            table,
            column: this.column(tagColumn).name,
            search,
            most: MAX_LISTED + 1,
          })
        : this.columns.filter((column) => column !== this.column(timeColumn)).map(({ name }) => name);
    const nodes = names
      .map((name) => name.trim())
      .map((name) => ({ nodeId: name, name, tag: name, isVariable: true, reading: null }));
    return listing(nodes, search);
  }

  describe(nodeIds: readonly string[]): Promise<Map<string, NodeFacts>> {
    const { layout, interpolation, staleAfterMs } = this.options;
    const found = nodeIds.filter((nodeId) => layout === 'long' || this.find(nodeId));
    return Promise.resolve(new Map(found.map((nodeId) => [nodeId, { interpolation, staleAfterMs }])));
  }

  async *read(nodeIds: readonly string[], range: TimeRange): AsyncGenerator<HistoryPage> {
    const times = await this.timeColumn();
    for (const batch of inBatches(nodeIds, TAGS_PER_STATEMENT))
      for (const stretch of times?.(range) ?? [])
        yield* this.options.layout === 'long' ? this.readLong(batch, stretch) : this.readWide(batch, stretch);
  }

  private async *readLong(nodeIds: readonly string[], stretch: Stretch): AsyncGenerator<HistoryPage> {
    const { tagColumn, valueColumn, qualityColumn } = this.options;
    const columns = [tagColumn, valueColumn, qualityColumn]
      .filter(Boolean)
      .map((name) => this.column(name).name);
    const only = { column: columns[0], values: nodeIds };
    const rows = await rowsIn(this.database, {
      ...this.place(),
      columns,
      stretch,
      only,
      most: MAX_WINDOW_SAMPLES,
    });
    for (const [name, own] of Map.groupBy(rows, ([, tag]) => String(tag))) {
      const samples = own.map(([time, , value, quality]) =>
        sampleAt(stretch.timeOf(time, name), this.readingOf(value, quality)),
      );
      const nodeId = nodeIds.includes(name) ? name : nodeIds.find((id) => loosely(id) === loosely(name));
      if (nodeId !== undefined) yield { nodeId, samples };
    }
  }

  /** An empty cell is no sample. */
  private async *readWide(nodeIds: readonly string[], stretch: Stretch): AsyncGenerator<HistoryPage> {
    const found = nodeIds.filter((nodeId) => this.find(nodeId));
    for (const nodeId of nodeIds)
      if (!found.includes(nodeId)) yield { nodeId, failure: 'The table has no such column.' };
    if (found.length === 0) return;
    const columns = found.map((nodeId) => this.column(nodeId).name);
    const most = Math.floor(MAX_WINDOW_SAMPLES / columns.length);
    const rows = await rowsIn(this.database, { ...this.place(), columns, stretch, most });
    const times = rows.map(([time]) => stretch.timeOf(time, ''));
    for (const [index, nodeId] of found.entries()) {
      const samples: HistorySample[] = [];
      for (let at = 0; at < rows.length; at++)
        if (rows[at][index + 1] !== null) samples.push(sampleAt(times[at], toReading(rows[at][index + 1])));
      yield { nodeId, samples };
    }
  }

  private readingOf(value: unknown, quality: unknown): Reading {
    const stated = ['string', 'number', 'boolean'].includes(typeof quality) ? String(quality).trim() : '';
    const isGood =
      stated === '' || this.options.goodQualities.some((good) => loosely(good) === loosely(stated));
    return isGood ? toReading(value) : { value: null, quality: `quality ${stated}` };
  }

  private place(): { table: string; timeColumn: string } {
    return { table: this.options.table, timeColumn: this.column(this.options.timeColumn).name };
  }

  /** Nothing while a column of numbers is empty, and so has no unit yet. */
  private async timeColumn(): Promise<TimeColumn | undefined> {
    const { table, timeColumn, timezone } = this.options;
    const { name, kind } = this.column(timeColumn);
    if (kind === 'instant') return wallTimes(Zone.of('UTC'));
    if (kind === 'wall' && timezone) return wallTimes(Zone.of(timezone));
    if (kind === 'wall')
      throw new InputError(`The times in "${name}" have no zone. State the connector's time zone.`);
    if (kind !== 'number')
      throw new InputError(
        `"${name}" holds neither times nor Unix times. Choose another column, or convert it in a view.`,
      );
    const example = this.times ? undefined : await exampleOf(this.database, table, name);
    if (example !== undefined) this.times = unixTimes(example);
    return this.times;
  }

  private find(name: string): Column | undefined {
    const { columns } = this;
    return (
      columns.find((one) => one.name === name) ?? columns.find((one) => loosely(one.name) === loosely(name))
    );
  }

  private column(name: string): Column {
    const found = this.find(name);
    if (found) return found;
    const names = this.columns.map((column) => column.name).join(', ');
    throw new InputError(`"${this.options.table}" has no column "${name}". It has: ${names}.`);
  }
}
