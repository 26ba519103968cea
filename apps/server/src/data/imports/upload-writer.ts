import { Injectable } from '@nestjs/common';
import { InputError } from '@prodrome/sdk';
import { Any, type EntityManager } from 'typeorm';
import type { JobContext } from '../../core/jobs/job-kind.ts';
import { SampleWriter } from '../samples/sample-writer.ts';
import { Tag } from '../tags/tag.entity.ts';
import { type TagLabels, createTags, fillBlanks } from '../tags/tags.repository.ts';
import { requireHome } from '../tags/tags.service.ts';
import { copyNewSamples, storedWithin } from '../timeseries/new-history.repository.ts';
import { TagRanges, countOf } from '../timeseries/sample-columns.ts';
import { SampleStage } from '../timeseries/sample-stage.repository.ts';
import type { Examination } from './examine.task.ts';
import type { Destination, Import, Outcome, Plan, Reading, WrittenTag } from './import.entity.ts';
import { undoableNumbers } from './imports.repository.ts';
import { withTotal } from './plan.ts';
import { readAhead } from './read-ahead.ts';
import type { ReadTag } from './read-tags.ts';
import { NO_TIME, type SortedSamples, converterOf, extentsByTag, sortSamples } from './routes.ts';

type Work = Pick<JobContext, 'actor' | 'signal' | 'progress'>;

const sum = (counts: readonly number[]): number => counts.reduce((total, count) => total + count, 0);
const samplesIn = (tags: readonly ReadTag[]): number => sum(tags.map(({ good, bad }) => good + bad));

/** Holding a sample back costs about a quarter of storing it. */
const HOLDING_SHARE = 0.25;

/** Writes an examined upload's samples by its plan, and counts what became of them. */
@Injectable()
export class UploadWriter {
  constructor(private readonly writer: SampleWriter) {}

  /** Counts the stored values that writing would replace, and writes nothing. */
  async count(manager: EntityManager, examination: Examination, plan: Plan, { signal }: Work): Promise<Plan> {
    const existing = plan.destinations.filter(({ tagId, error }) => tagId !== null && !error);
    const stage = new SampleStage(manager);
    for await (const { doubtful } of sorted(manager, examination, existing, { onlyOverlapping: true })) {
      signal.throwIfAborted();
      await stage.hold(doubtful);
    }
    return withReplaced(plan, await stage.compare(() => signal.throwIfAborted()));
  }

  async write(
    manager: EntityManager,
    { number, assetId }: Pick<Import, 'number' | 'assetId'>,
    examination: Examination,
    planned: Plan,
    { actor, signal, progress }: Work,
  ): Promise<{ outcome: Outcome; plan: Plan; written: WrittenTag[] }> {
    const newNames = new Set(
      planned.destinations.filter(({ tagId }) => tagId === null).map(({ tag }) => tag),
    );
    if (newNames.size > 0) await requireHome(manager, actor, assetId);
    const created = await createTags(manager, [...newNames], assetId);
    if (created.length < newNames.size) throw new PlanOutdated();
    const newIds = new Map(created.map(({ id, name }) => [name, id]));
    const destinations = planned.destinations.map((each) => ({
      ...each,
      tagId: each.tagId ?? newIds.get(each.tag) ?? null,
    }));

    const { reading } = examination;
    const names = new Set(destinations.map(({ name }) => name));
    const kept = reading.tags.filter(({ name }) => names.has(name));
    const [read, wanted] = [samplesIn(reading.tags), samplesIn(kept)];
    let handled = 0;
    const advance = (samples: number): void => {
      signal.throwIfAborted();
      progress((handled += samples) / wanted);
    };

    const [stage, changes] = [new SampleStage(manager), new TagRanges()];
    for await (const { fresh, doubtful } of sorted(manager, examination, destinations)) {
      // A feed may have got there first.
      const copied = await copyNewSamples(manager, fresh, number);
      changes.add(copied ?? []);
      const held = copied ? [doubtful] : [fresh, doubtful];
      for (const samples of held) await stage.hold(samples);
      advance(countOf(copied ?? []) + HOLDING_SHARE * sum(held.map(({ times }) => times.length)));
    }
    const tallies = await stage.store(number, await undoableNumbers(manager), (samples) =>
      advance((1 - HOLDING_SHARE) * samples),
    );
    changes.add(tallies.filter(({ count }) => count > 0));
    const changed = countOf(changes.list());
    await this.writer.conclude(manager, actor, assetId, changes.list(), created);
    const written = await describeTags(manager, examination, destinations);

    const [replaced, unchanged] = [
      sum(tallies.map((each) => each.replaced)),
      sum(tallies.map((each) => each.unchanged)),
    ];
    const outcome = {
      read,
      added: changed - replaced,
      replaced,
      unchanged,
      repeated: wanted - changed - unchanged,
      leftOut: read - wanted,
      bad: sum(kept.map(({ bad }) => bad)),
      skippedLines: skippedLinesOf(reading),
      createdTags: created.length,
    };
    return { outcome, plan: withReplaced(planned, tallies), written };
  }
}

/** Other work has made one of the tags that the plan took for new. */
export class PlanOutdated extends InputError {
  constructor() {
    super('Other work made one of its new tags meanwhile. Nothing was stored. Import it again.');
  }
}

const skippedLinesOf = ({ files }: Reading): number =>
  sum(files.flatMap(({ summary }) => summary?.skipped.map(({ count }) => count) ?? []));

/** Where several names go to one tag, the first bears its count. */
function withReplaced(plan: Plan, tallies: readonly { tagId: number; replaced: number }[]): Plan {
  const counts = new Map<number | null, number>(tallies.map(({ tagId, replaced }) => [tagId, replaced]));
  const destinations = plan.destinations.map((each) => {
    const replaced = counts.get(each.tagId) ?? 0;
    counts.delete(each.tagId);
    return { ...each, replaced };
  });
  return withTotal({ ...plan, destinations });
}

/** The samples of all the files, for the destinations that have a tag. */
async function* sorted(
  manager: EntityManager,
  examination: Examination,
  destinations: readonly Destination[],
  { onlyOverlapping = false } = {},
): AsyncGenerator<SortedSamples> {
  const extents = extentsByTag(examination, destinations);
  const byName = new Map(destinations.map((each) => [each.name, each]));
  const ranges = [...new Map(destinations.map(({ tag, tagId }) => [tag, tagId]))].flatMap(([tag, tagId]) => {
    const extent = extents.get(tag);
    return tagId !== null && extent ? { tagId, ...extent } : [];
  });
  const overlaps = new Map((await storedWithin(manager, ranges)).map((range) => [range.tagId, range]));
  for (const file of examination.files) {
    const routes = file.tags.map(({ name, unit }) => {
      const destination = byName.get(name);
      const extent = destination && extents.get(destination.tag);
      if (!destination?.tagId || !extent || (onlyOverlapping && !overlaps.has(destination.tagId)))
        return undefined;
      return {
        tagId: destination.tagId,
        convert: converterOf(destination, unit),
        repeats: { from: extent.repeatsFrom, to: extent.repeatsTo },
        stored: overlaps.get(destination.tagId) ?? NO_TIME,
      };
    });
    if (routes.some(Boolean)) yield* readAhead(sortSamples(file, routes));
  }
}

/** The files' units and descriptions fill blanks, and never replace what a user has written. */
async function describeTags(
  manager: EntityManager,
  examination: Examination,
  destinations: readonly Destination[],
): Promise<WrittenTag[]> {
  const extents = extentsByTag(examination, destinations);
  const readTags = new Map(examination.reading.tags.map((tag) => [tag.name, tag]));
  const groups = Map.groupBy(destinations, ({ tagId }) => tagId);
  const tags = await manager.find(Tag, {
    where: { id: Any([...groups.keys()].filter((id) => id !== null)) },
    select: { id: true, unit: true, description: true },
    order: { id: 'ASC' },
  });
  const labels: TagLabels[] = [];
  const written = tags.map((tag) => {
    const group = groups.get(tag.id) ?? [];
    const sources = group.flatMap(({ name }) => readTags.get(name) ?? []);
    const unit = tag.unit ? '' : (group.find((each) => each.unit)?.unit ?? '');
    const description = tag.description ? '' : (sources.map(descriptionOf).find(Boolean) ?? '');
    labels.push({ id: tag.id, unit, description, importedAs: group[0].importedAs });
    const { from, to } = extents.get(group[0].tag) ?? NO_TIME;
    return { tagId: tag.id, from, to, count: samplesIn(sources), unit, description };
  });
  await fillBlanks(manager, labels);
  return written;
}

const descriptionOf = ({ description, states }: ReadTag): string =>
  description ??
  states
    .slice(0, 20)
    .map(({ name, value }) => `${name} = ${value}`)
    .join(', ');
