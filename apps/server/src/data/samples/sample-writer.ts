import { ForbiddenException, Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import type { Tag } from '../tags/tag.entity.ts';
import { requireHome } from '../tags/tags.service.ts';
import { type ChangedSpan, type SampleColumns, upsertSamples } from '../timeseries/samples.repository.ts';
import { fromMs } from '../timeseries/sql.ts';

/** Samples by column, with their tags by name. */
export interface NamedSamples extends Omit<SampleColumns, 'tagIds'> {
  readonly tags: readonly string[];
  readonly tagIndexes: Uint32Array;
}

export interface WriteOutcome {
  /** Samples that were new, or differed from those stored. */
  readonly changed: number;
  readonly createdTags: string[];
}

/** `mark` is a sensor-fault verdict being given or withdrawn: the readings are what they were, but not their quality. */
export type ChangeCause = 'write' | 'mark';

export type SampleListener = (
  manager: EntityManager,
  changes: readonly ChangedSpan[],
  cause: ChangeCause,
) => Promise<void>;

/**
 * For a request's transaction. A running import holds its new tags and its samples, and requests that queued up
 * behind it would take every connection.
 */
export async function waitOnlyBriefly(manager: EntityManager): Promise<void> {
  await manager.query(`SET LOCAL lock_timeout = '5s'`);
}

/** The one way in for samples, from any source. */
@Injectable()
export class SampleWriter {
  private readonly listeners: SampleListener[] = [];

  /** Runs in the writing transaction, with the changed tags' rows locked. One that alters samples goes `first`. */
  onChange(listener: SampleListener, { first = false } = {}): void {
    this.listeners[first ? 'unshift' : 'push'](listener);
  }

  /** For whoever alters stored samples in place. */
  async tell(manager: EntityManager, changes: readonly ChangedSpan[], cause: ChangeCause): Promise<void> {
    if (changes.length > 0) for (const listener of this.listeners) await listener(manager, changes, cause);
  }

  /** Call inside a transaction. Unknown tags are created on `assetId`. */
  async write(
    manager: EntityManager,
    actor: Actor,
    assetId: string | null,
    produce: (add: (samples: NamedSamples) => Promise<void>) => Promise<void>,
  ): Promise<WriteOutcome> {
    const tagIds = new Map<string, number>();
    const createdTags: string[] = [];
    const spans = new Map<number, ChangedSpan>();

    await produce(async (samples) => {
      const unknown = samples.tags.filter((name) => !tagIds.has(name));
      if (unknown.length > 0)
        createdTags.push(...(await resolveTags(manager, actor, assetId, unknown, tagIds)));
      const ids = samples.tags.map((name) => tagIds.get(name) ?? 0);
      const columns = { ...samples, tagIds: new Int32Array(samples.tagIndexes).map((index) => ids[index]) };
      for (const span of await upsertSamples(manager, columns))
        spans.set(span.tagId, merge(span, spans.get(span.tagId)));
    });

    const changes = [...spans.values()];
    if (changes.length > 0) {
      await extendTags(manager, changes);
      await this.tell(manager, changes, 'write');
    }
    return { changed: changes.reduce((sum, { count }) => sum + count, 0), createdTags };
  }
}

function merge(span: ChangedSpan, other: ChangedSpan | undefined): ChangedSpan {
  if (!other) return span;
  return {
    tagId: span.tagId,
    count: span.count + other.count,
    first: Math.min(span.first, other.first),
    last: Math.max(span.last, other.last),
  };
}

/** Adds the named tags to `ids`, and returns the names of those that it had to create. */
async function resolveTags(
  manager: EntityManager,
  actor: Actor,
  assetId: string | null,
  names: string[],
  ids: Map<string, number>,
): Promise<string[]> {
  const find = (): Promise<Pick<Tag, 'id' | 'name' | 'assetId'>[]> =>
    manager.query('SELECT id, name, asset_id AS "assetId" FROM tags WHERE name = ANY($1)', [names]);
  let tags = await find();
  let created: { name: string }[] = [];
  if (tags.length < new Set(names).size) {
    await requireHome(manager, actor, assetId);
    const known = new Set(tags.map(({ name }) => name));
    created = await manager.query(
      `INSERT INTO tags (name, asset_id) SELECT unnest($1::text[]), $2 ON CONFLICT (name) DO NOTHING RETURNING name`,
      [names.filter((name) => !known.has(name)).sort(), assetId],
    );
    tags = await find();
  }
  for (const tag of tags) {
    if (!actor.can('operate', tag.assetId))
      throw new ForbiddenException(`You may not write to a tag named "${tag.name}".`);
    ids.set(tag.name, tag.id);
  }
  return created.map(({ name }) => name);
}

/** Done last, so that a long import does not hold its tags locked against a live feed. */
async function extendTags(manager: EntityManager, changes: readonly ChangedSpan[]): Promise<void> {
  await manager.query(
    `WITH locked AS (SELECT id FROM tags WHERE id = ANY($1) ORDER BY id FOR NO KEY UPDATE)
     UPDATE tags SET first_sample_at = least(first_sample_at, ${fromMs('span.first')}),
                     last_sample_at = greatest(last_sample_at, ${fromMs('span.last')}), received_at = clock_timestamp(),
                     changed_from = least(changed_from, ${fromMs('span.first')})
     FROM unnest($1::int4[], $2::int8[], $3::int8[]) AS span(id, first, last) JOIN locked USING (id) WHERE tags.id = span.id`,
    [changes.map(({ tagId }) => tagId), changes.map(({ first }) => first), changes.map(({ last }) => last)],
  );
}
