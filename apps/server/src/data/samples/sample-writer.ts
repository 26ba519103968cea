import { ForbiddenException, Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';
import type { Tag } from '../tags/tag.entity.ts';
import { createTags, tagHomes } from '../tags/tags.repository.ts';
import { requireHome } from '../tags/tags.service.ts';
import {
  type ChangedRange,
  type NamedSamples,
  extendTags,
  upsertSamples,
} from '../timeseries/samples.repository.ts';

type NewTag = Pick<Tag, 'id' | 'name'>;

/** Each entry takes its turn at the head of the audit log's chain, so more tags than this share one. */
const MAX_TAG_ENTRIES = 500;

export interface WriteOutcome {
  /** Samples that were new, or differed from those stored. */
  readonly changed: number;
  readonly createdTags: string[];
}

/** `mark` is a sensor-fault verdict being given or withdrawn: the readings are what they were, but not their quality. */
export type ChangeCause = 'write' | 'mark';

export type SampleListener = (
  manager: EntityManager,
  changes: readonly ChangedRange[],
  cause: ChangeCause,
) => Promise<void>;

/** The one way in for samples, from any source. */
@Injectable()
export class SampleWriter {
  private readonly listeners: SampleListener[] = [];

  constructor(private readonly audit: AuditLog) {}

  /** Runs in the writing transaction, with the changed tags' rows locked. One that alters samples goes `first`. */
  onChange(listener: SampleListener, { first = false } = {}): void {
    this.listeners[first ? 'unshift' : 'push'](listener);
  }

  /** For whoever alters stored samples in place. */
  async tell(manager: EntityManager, changes: readonly ChangedRange[], cause: ChangeCause): Promise<void> {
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
    let created: NewTag[] = [];
    const ranges = new Map<number, ChangedRange>();

    await produce(async (samples) => {
      const unknown = samples.tags.filter((name) => !tagIds.has(name));
      if (unknown.length > 0)
        created = created.concat(await resolveTags(manager, actor, assetId, unknown, tagIds));
      const ids = samples.tags.map((name) => tagIds.get(name) ?? 0);
      const columns = { ...samples, tagIds: new Int32Array(samples.tagIndexes).map((index) => ids[index]) };
      for (const range of await upsertSamples(manager, columns))
        ranges.set(range.tagId, merge(range, ranges.get(range.tagId)));
    });

    const changes = [...ranges.values()];
    if (changes.length > 0) {
      // Done last, so that a long import does not hold its tags locked against a live feed.
      await extendTags(manager, changes);
      await this.tell(manager, changes, 'write');
    }
    await this.recordNewTags(manager, actor, assetId, created);
    return {
      changed: changes.reduce((sum, { count }) => sum + count, 0),
      createdTags: created.map(({ name }) => name),
    };
  }

  private async recordNewTags(
    manager: EntityManager,
    actor: Actor,
    assetId: string | null,
    tags: NewTag[],
  ): Promise<void> {
    const entries =
      tags.length > MAX_TAG_ENTRIES
        ? [{ subjectId: tags[0].id, after: { names: tags.map(({ name }) => name), assetId } }]
        : tags.map(({ id, name }) => ({ subjectId: id, after: { name, assetId } }));
    for (const entry of entries)
      await this.audit.record(manager, actor, {
        action: 'tag.create',
        assetId,
        reason: 'Made by writing samples.',
        ...entry,
      });
  }
}

function merge(range: ChangedRange, other: ChangedRange | undefined): ChangedRange {
  if (!other) return range;
  return {
    tagId: range.tagId,
    count: range.count + other.count,
    from: Math.min(range.from, other.from),
    to: Math.max(range.to, other.to),
  };
}

/** Adds the named tags to `ids`, and returns those that it had to create. */
async function resolveTags(
  manager: EntityManager,
  actor: Actor,
  assetId: string | null,
  names: string[],
  ids: Map<string, number>,
): Promise<NewTag[]> {
  let tags = await tagHomes(manager, names);
  let created: NewTag[] = [];
  if (tags.length < new Set(names).size) {
    await requireHome(manager, actor, assetId);
    const known = new Set(tags.map(({ name }) => name));
    created = await createTags(
      manager,
      names.filter((name) => !known.has(name)),
      assetId,
    );
    tags = await tagHomes(manager, names);
  }
  for (const tag of tags) {
    if (!actor.can('operate', tag.assetId))
      throw new ForbiddenException(`You may not write to a tag named "${tag.name}".`);
    ids.set(tag.name, tag.id);
  }
  return created;
}
