import { ConflictException, Injectable } from '@nestjs/common';
import { unitConversion } from '@prodrome/readers';
import { InputError, type TimeRange } from '@prodrome/sdk';
import { Any, DataSource, type EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';
import { waitOnlyBriefly } from '../../platform/database/locks.repository.ts';
import { Formula } from '../formulas/formula.entity.ts';
import { dropFormula, formulasReading, withDependants } from '../formulas/formulas.repository.ts';
import { Mute } from '../mutes/mute.entity.ts';
import { SampleWriter } from '../samples/sample-writer.ts';
import { holdChunks } from '../timeseries/chunks.repository.ts';
import { countOf } from '../timeseries/sample-columns.ts';
import { deleteRollups, deleteSamples, shrinkTags } from '../timeseries/sample-removal.repository.ts';
import { prepareStored } from '../timeseries/timescale.repository.ts';
import { mergeSamples } from './merge-samples.ts';
import { TagListeners } from './tag-listeners.ts';
import { handOverNames } from './tag-names.repository.ts';
import { lockTagMeanings } from './tag-pins.repository.ts';
import { TagReaders, titlesOf } from './tag-readers.ts';
import { Tag } from './tag.entity.ts';
import type { MergeInput, MergeResult, RangeRemoval, RangeRemovalQuery } from './tags.schemas.ts';

/** Deletes tags and their samples, or merges one tag into another. */
@Injectable()
export class TagRemoval {
  constructor(
    private readonly database: DataSource,
    private readonly audit: AuditLog,
    private readonly readers: TagReaders,
    private readonly listeners: TagListeners,
    private readonly writer: SampleWriter,
  ) {}

  remove(actor: Actor, id: number): Promise<void> {
    return this.transaction(actor, id, undefined, async (manager) => {
      const tag = await this.lockUnread(manager, actor, id);
      const samples = await erase(manager, tag);
      await this.audit.record(manager, actor, {
        action: 'tag.delete',
        subjectId: id,
        assetId: tag.assetId,
        before: { ...tag, samples },
      });
    });
  }

  merge(actor: Actor, id: number, { intoId, keep }: MergeInput): Promise<MergeResult> {
    return this.transaction(actor, id, undefined, async (manager) => {
      if (id === intoId) throw new InputError('A tag cannot be merged into itself.');
      const source = await this.lockUnread(manager, actor, id);
      const stored = actor.found(
        'operate',
        await manager.findOneBy(Tag, { id: intoId }),
        'tag to merge into',
      );
      for (const tag of [source, stored]) await refuseIfCalculated(manager, tag);
      const conversion = unitConversion(source.unit, stored.unit, `${source.name} ${stored.name}`);
      if (conversion.kind === 'uncertain')
        throw new ConflictException(`"${source.name}" cannot join "${stored.name}": ${conversion.reason}.`);
      const convert = conversion.kind === 'certain' ? conversion.convert : undefined;

      const converted = (limit: number | null): number | null =>
        limit !== null && convert ? convert(limit) : limit;
      const labels = {
        unit: stored.unit || source.unit,
        description: stored.description || source.description,
        signal: stored.signal || source.signal,
        ...(stored.lowLimit === null &&
          stored.highLimit === null && {
            lowLimit: converted(source.lowLimit),
            highLimit: converted(source.highLimit),
          }),
      };
      const target = { ...stored, ...labels };
      await handOverMutes(manager, source, target);
      await this.listeners.tell(manager, { actor, before: source, after: target });
      const counts = await mergeSamples(manager, this.writer, { source, target, keep, convert });
      await manager.update(Tag, intoId, labels);
      await handOverNames(manager, source, target, convert !== undefined);
      await erase(manager, source);
      const notices = convert
        ? [`The values of "${source.name}" were converted from ${source.unit} to ${target.unit}.`]
        : [];
      await this.audit.record(manager, actor, {
        action: 'tag.merge',
        subjectId: id,
        assetId: source.assetId,
        before: source,
        after: { into: target.name, intoId, keep, ...counts, notices },
      });
      return { ...counts, notices };
    });
  }

  removeRange(actor: Actor, id: number, { from, to, rescore }: RangeRemovalQuery): Promise<RangeRemoval> {
    return this.transaction(actor, id, { from, to }, async (manager) => {
      const tag = actor.found('operate', await manager.findOneBy(Tag, { id }), 'tag');
      await refuseIfCalculated(manager, tag);
      const readers = rescore ? [] : await this.readers.of(manager, await withDependants(manager, id));
      if (readers.length > 0)
        throw new ConflictException(
          `"${tag.name}" is read by ${titlesOf(actor, readers)}. To delete its samples all the same, ask for that time to be scored again.`,
        );
      const changes = await deleteSamples(manager, id, { from, to });
      await shrinkTags(manager, changes);
      await this.writer.tell(manager, changes, 'write');
      const removed = countOf(changes);
      await this.audit.record(manager, actor, {
        action: 'tag.delete-samples',
        subjectId: id,
        assetId: tag.assetId,
        before: { name: tag.name, from, to, samples: removed },
      });
      return { removed };
    });
  }

  /** Deletes those of the tags that have no samples, unless a deployed version or a formula reads them. */
  async removeEmpty(
    manager: EntityManager,
    tagIds: readonly number[],
  ): Promise<{ removed: Tag[]; kept: Tag[] }> {
    const tags = await manager.find(Tag, {
      where: { id: Any([...tagIds]) },
      order: { id: 'ASC' },
      lock: { mode: 'for_no_key_update' },
    });
    const empty = tags.filter(({ lastSampleAt }) => lastSampleAt === null);
    const ids = empty.map(({ id }) => id);
    const read = new Set([
      ...(await this.readers.of(manager, ids)).flatMap((reader) => reader.tags.map(({ id }) => id)),
      ...(await formulasReading(manager, ids)).flatMap(({ inputIds }) => inputIds),
    ]);
    const unread = ids.filter((id) => !read.has(id));
    await deleteRollups(manager, unread);
    await manager.delete(Tag, { id: Any(unread) });
    return { removed: empty.filter(({ id }) => !read.has(id)), kept: empty.filter(({ id }) => read.has(id)) };
  }

  /** For work on a tag's samples in the range, or on all of them. */
  private async transaction<Result>(
    actor: Actor,
    id: number,
    range: TimeRange<Date> | undefined,
    work: (manager: EntityManager) => Promise<Result>,
  ): Promise<Result> {
    const tag = actor.found('operate', await this.database.manager.findOneBy(Tag, { id }), 'tag');
    await prepareStored(this.database.manager, range ?? { from: tag.firstSampleAt, to: tag.lastSampleAt });
    return this.database.transaction(async (manager) => {
      await holdChunks(manager);
      await waitOnlyBriefly(manager);
      return work(manager);
    });
  }

  /** Its writers wait from here on, and find it gone. */
  private async lockUnread(manager: EntityManager, actor: Actor, id: number): Promise<Tag> {
    await lockTagMeanings(manager);
    const found = await manager.findOne(Tag, { where: { id }, lock: { mode: 'for_no_key_update' } });
    const tag = actor.found('operate', found, 'tag');
    const versions = await this.readers.of(manager, await withDependants(manager, id));
    if (versions.length > 0)
      throw new ConflictException(
        `"${tag.name}" is read by ${titlesOf(actor, versions)}. Retire that first.`,
      );
    const calculated = (await formulasReading(manager, [id])).map(({ name, assetId }) => ({
      assetId,
      title: `the calculated tag "${name}"`,
    }));
    if (calculated.length > 0)
      throw new ConflictException(
        `"${tag.name}" is read by ${titlesOf(actor, calculated)}. Change or delete that first.`,
      );
    return tag;
  }
}

async function refuseIfCalculated(manager: EntityManager, { id, name }: Tag): Promise<void> {
  if (await manager.existsBy(Formula, { tagId: id }))
    throw new ConflictException(`"${name}" is a calculated tag, so its samples follow from its inputs.`);
}

/** A mute that still holds would blind the target's models unasked. */
async function handOverMutes(manager: EntityManager, source: Tag, target: Tag): Promise<void> {
  const mutes = await manager.findBy(Mute, { tagId: source.id });
  if (mutes.some(({ until }) => !until || until > new Date()))
    throw new ConflictException(`"${source.name}" is muted. End its mute first.`);
  await manager.update(Mute, { tagId: source.id }, { tagId: target.id });
}

/** Returns how many samples went with it. */
async function erase(
  manager: EntityManager,
  { id, firstSampleAt: from, lastSampleAt: to }: Tag,
): Promise<number> {
  const removed = from && to ? await deleteSamples(manager, id, { from, to }) : [];
  await deleteRollups(manager, [id]);
  await dropFormula(manager, id);
  await manager.delete(Tag, { id });
  return countOf(removed);
}
