import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Actor } from '../../../core/access/actor.ts';
import { assetIdsWithin } from '../../../core/access/reach.repository.ts';
import { type SampleItem, countByTag, toColumns, withoutRepeats } from '../../samples/sample-list.ts';
import { SampleWriter } from '../../samples/sample-writer.ts';
import { spareGoodSamples } from '../../samples/spare-good-samples.ts';
import { tagsKnownAs } from '../../tags/tag-names.repository.ts';
import type { Connector } from '../connector.entity.ts';
import { isBroker } from '../connectors.schemas.ts';

export async function actorOf(manager: EntityManager, { name, assetId }: Connector): Promise<Actor> {
  const assets = assetId ? new Set(await assetIdsWithin(manager, assetId)) : 'all';
  return new Actor(`connector ${name}`, null, [{ role: 'engineer', assets }]);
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
      const tags = await tagsKnownAs(manager, [...countByTag(samples).keys()]);
      const foreign = new Set(
        tags
          .filter(({ assetId, isCalculated }) => isCalculated || !actor.can('operate', assetId))
          .map(({ knownAs }) => knownAs),
      );
      const allowed = foreign.size === 0 ? samples : samples.filter(({ tag }) => !foreign.has(tag));
      // A historian that calls an old value bad is correcting it.
      const isLive = isBroker(connector.kind);
      const own = withoutRepeats(isLive ? await spareGoodSamples(manager, allowed) : allowed);
      if (own.length > 0)
        await this.writer.write(manager, actor, connector.assetId, (add) => add(toColumns(own)));
      return foreign.size === 0 ? [] : samples.filter(({ tag }) => foreign.has(tag));
    });
  }
}
