import { DAY_MS } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';
import { type TagHome, createTags, tagHomes } from '../../tags/tags.repository.ts';
import type { Connector } from '../connector.entity.ts';
import { actorOf } from '../running/feed-writer.ts';
import { storable } from '../running/inbox.ts';
import {
  type FollowCursor,
  markDescribed,
  openFollowCursors,
  saveFollowCursors,
} from './cursors.repository.ts';
import { fillFacts } from './historian-tags.repository.ts';
import { type Historian, type NodeFacts, inBatches } from './historian.ts';

const NODES_PER_STEP = 50;
const [MAX_UNIT, MAX_DESCRIPTION, MAX_SILENCE_MS] = [50, 5_000, 366 * DAY_MS];

/** Those of the named tags that lie in the connector's part of the plant. */
export async function ownTags(
  manager: EntityManager,
  connector: Connector,
  names: readonly string[],
): Promise<TagHome[]> {
  const actor = await actorOf(manager, connector);
  return (await tagHomes(manager, names)).filter(({ assetId }) => actor.can('operate', assetId));
}

export async function createMissingTags(
  manager: EntityManager,
  names: readonly string[],
  assetId: string | null,
): Promise<void> {
  const known = new Set((await tagHomes(manager, names)).map(({ name }) => name));
  await createTags(
    manager,
    names.filter((name) => !known.has(name)),
    assetId,
  );
}

const withinLimits = ({
  unit = '',
  description = '',
  interpolation,
  staleAfterMs,
}: NodeFacts): NodeFacts => ({
  unit: storable(unit, MAX_UNIT),
  description: storable(description, MAX_DESCRIPTION),
  interpolation,
  staleAfterMs: staleAfterMs && Math.min(staleAfterMs, MAX_SILENCE_MS),
});

/** A compressed tag's present value may have been stored long ago, so following begins that far back. */
function firstCursor(cursor: FollowCursor, { interpolation, staleAfterMs }: NodeFacts): FollowCursor {
  const reachMs = interpolation ? Math.min(staleAfterMs ?? DAY_MS, DAY_MS) : 0;
  return { ...cursor, readUntil: cursor.readUntil - reachMs };
}

/** Gives each tag that is new to the connector a cursor, and what the historian knows of it. */
export async function describeTags(
  manager: EntityManager,
  connector: Connector,
  historian: Historian,
): Promise<void> {
  const cursors = await openFollowCursors(manager, connector.id, connector.options.nodes, Date.now());
  for (const batch of inBatches(
    cursors.filter(({ isDescribed }) => !isDescribed),
    NODES_PER_STEP,
  )) {
    const byNode = await historian.describe([...new Set(batch.map(({ nodeId }) => nodeId))]);
    const found = batch.filter(({ nodeId }) => byNode.has(nodeId));
    const facts = new Map(found.map(({ tag, nodeId }) => [tag, withinLimits(byNode.get(nodeId) ?? {})]));
    const names = [...facts.keys()];
    await manager.transaction(async (inner) => {
      await createMissingTags(inner, names, connector.assetId);
      const tags = await ownTags(inner, connector, names);
      await fillFacts(
        inner,
        tags.map(({ id, name }) => ({ id, ...facts.get(name) })),
      );
      await markDescribed(inner, connector.id, names);
      await saveFollowCursors(
        inner,
        connector.id,
        found.map((cursor) => firstCursor(cursor, facts.get(cursor.tag) ?? {})),
      );
    });
  }
}
