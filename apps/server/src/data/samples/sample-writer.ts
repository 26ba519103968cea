import { ForbiddenException, Injectable, ServiceUnavailableException } from '@nestjs/common';
import { unitConversion } from '@prodrome/readers';
import type { EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { assetIdsWithin } from '../../core/access/reach.repository.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';
import { type NamedTag, tagsKnownAs } from '../tags/tag-names.repository.ts';
import { resolveNames } from '../tags/tag-names.ts';
import type { Tag } from '../tags/tag.entity.ts';
import { createTags } from '../tags/tags.repository.ts';
import { requireHome } from '../tags/tags.service.ts';
import { storeSamples } from '../timeseries/new-history.repository.ts';
import { TagRanges, countOf } from '../timeseries/sample-columns.ts';
import {
  type ChangedRange,
  type NamedSamples,
  type SampleColumns,
  extendTags,
} from '../timeseries/samples.repository.ts';

type NewTag = Pick<Tag, 'id' | 'name'>;

/** Each entry takes its turn at the head of the audit log's chain, so more tags than this share one. */
const MAX_TAG_ENTRIES = 500;

export interface WriteOutcome {
  /** Samples that were new, or differed from those stored. */
  readonly changed: number;
  readonly createdTags: string[];
  /** On each name that was stored under another. Missing if there is none. */
  readonly notices?: string[];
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
    const tags = new Map<string, NamedTag>();
    let created: NewTag[] = [];
    const ranges = new TagRanges();

    await produce(async (samples) => {
      const unknown = samples.tags.filter((name) => !tags.has(name));
      if (unknown.length > 0)
        created = created.concat(await resolveTags(manager, actor, assetId, unknown, tags));
      ranges.add(await storeSamples(manager, byTagId(samples, tags)));
    });

    const changes = ranges.list();
    await this.conclude(manager, actor, assetId, changes, created);
    const notices = [...tags].flatMap(([name, tag]) => (name === tag.name ? [] : noticeOn(name, tag)));
    return {
      changed: countOf(changes),
      createdTags: created.map(({ name }) => name),
      ...(notices.length > 0 && { notices }),
    };
  }

  /** Ends a write. It comes last, so that a long import does not hold its tags locked against a live feed. */
  async conclude(
    manager: EntityManager,
    actor: Actor,
    assetId: string | null,
    changes: readonly ChangedRange[],
    created: NewTag[],
  ): Promise<void> {
    if (changes.length > 0 && !(await extendTags(manager, changes))) throw tagHasGone();
    await this.tell(manager, changes, 'write');
    await this.recordNewTags(manager, actor, assetId, created);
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

const tagHasGone = (): Error =>
  new ServiceUnavailableException('A tag was deleted or merged meanwhile. Nothing was stored. Try again.');

const noticeOn = (name: string, tag: NamedTag): string =>
  `"${name}" is stored as "${tag.name}"${tag.arrivesIn && `, converted from ${tag.arrivesIn} to ${tag.convertedTo}`}.`;

function byTagId(samples: NamedSamples, known: ReadonlyMap<string, NamedTag>): SampleColumns {
  const tags = samples.tags.map((name) => {
    const tag = known.get(name);
    if (!tag) throw tagHasGone();
    return tag;
  });
  const conversions = tags.map(({ arrivesIn, convertedTo }) => unitConversion(arrivesIn, convertedTo));
  const values = conversions.every(({ kind }) => kind !== 'certain')
    ? samples.values
    : samples.values.map((value, at) => {
        const conversion = conversions[samples.tagIndexes[at]];
        return conversion.kind === 'certain' ? conversion.convert(value) : value;
      });
  return { ...samples, values, tagIds: new Int32Array(samples.tagIndexes).map((index) => tags[index].id) };
}

/** Adds the named tags to `known`, and returns those that it had to create. */
async function resolveTags(
  manager: EntityManager,
  actor: Actor,
  assetId: string | null,
  names: string[],
  known: Map<string, NamedTag>,
): Promise<NewTag[]> {
  let within: Set<string> | undefined;
  // Another machine's tag is never taken for a mere likeness of name.
  const found = await resolveNames(manager, names, async (tag) => {
    if (tag.isCalculated || !actor.can('operate', tag.assetId)) return false;
    if (!assetId || !tag.assetId) return true;
    return (within ??= new Set(await assetIdsWithin(manager, assetId))).has(tag.assetId);
  });
  const missing = names.filter((name) => !found.has(name));
  let created: NewTag[] = [];
  if (missing.length > 0) {
    await requireHome(manager, actor, assetId);
    created = await createTags(manager, missing, assetId);
    for (const tag of await tagsKnownAs(manager, missing)) found.set(tag.knownAs, tag);
  }
  for (const [name, tag] of found) {
    if (!actor.can('operate', tag.assetId))
      throw new ForbiddenException(`You may not write to a tag named "${name}".`);
    known.set(name, tag);
  }
  return created;
}
