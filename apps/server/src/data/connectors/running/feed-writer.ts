import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Actor } from '../../../core/access/actor.ts';
import { type SampleItem, toColumns } from '../../samples/sample-list.ts';
import { SampleWriter } from '../../samples/sample-writer.ts';
import type { Connector } from '../connector.entity.ts';

async function actorOf(manager: EntityManager, { name, assetId }: Connector): Promise<Actor> {
  const below: { id: string }[] = assetId
    ? await manager.query('SELECT id FROM assets WHERE $1 = ANY(path)', [assetId])
    : [];
  return new Actor(name, null, [
    { role: 'engineer', assets: assetId ? new Set(below.map(({ id }) => id)) : 'all' },
  ]);
}

/** Stores a connector's samples, within its part of the plant. */
@Injectable()
export class FeedWriter {
  constructor(
    private readonly database: DataSource,
    private readonly writer: SampleWriter,
  ) {}

  /** Returns the samples that it passed over because their tag belongs elsewhere or is calculated: one must not hold up the rest. */
  write(connector: Connector, samples: readonly SampleItem[]): Promise<SampleItem[]> {
    return this.database.transaction(async (manager) => {
      const actor = await actorOf(manager, connector);
      const tags: { name: string; assetId: string | null; isCalculated: boolean }[] = await manager.query(
        `SELECT name, asset_id AS "assetId", EXISTS (SELECT FROM formulas WHERE tag_id = id) AS "isCalculated"
         FROM tags WHERE name = ANY($1)`,
        [[...new Set(samples.map(({ tag }) => tag))]],
      );
      const foreign = new Set(
        tags
          .filter(({ assetId, isCalculated }) => isCalculated || !actor.can('operate', assetId))
          .map(({ name }) => name),
      );
      const own = new Map(
        samples
          .filter(({ tag }) => !foreign.has(tag))
          .map((sample) => [`${sample.time} ${sample.tag}`, sample]),
      );
      if (own.size > 0)
        await this.writer.write(manager, actor, connector.assetId, (add) =>
          add(toColumns([...own.values()])),
        );
      return samples.filter(({ tag }) => foreign.has(tag));
    });
  }
}
