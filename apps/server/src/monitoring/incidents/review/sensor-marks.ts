import { Injectable, type OnModuleInit } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import { SampleWriter } from '../../../data/samples/sample-writer.ts';
import { TagListeners } from '../../../data/tags/tag-listeners.ts';
import type { ChangedRange } from '../../../data/timeseries/samples.repository.ts';
import type { Incident } from '../records/incident.entity.ts';
import { verdictRange } from '../records/reviewed.ts';
import { lockTagsAsWriter } from '../../../data/tags/tag-activity.repository.ts';
import {
  type TagRange,
  markSamples,
  unmarkSamples,
} from '../../../data/timeseries/marked-samples.repository.ts';
import {
  copyMarks,
  deleteMarks,
  extendMarks,
  insertMark,
  markedParts,
  marksOf,
  marksTouching,
} from './sensor-marks.repository.ts';

/**
 * Time ranges of tags that a verdict calls bad. A marked sample is bad like any other, so nothing that reads samples
 * needs to know of marks. Its value waits in marked_samples until the mark is lifted.
 */
@Injectable()
export class SensorMarks implements OnModuleInit {
  constructor(
    private readonly writer: SampleWriter,
    private readonly tags: TagListeners,
  ) {}

  onModuleInit(): void {
    this.writer.onChange(keepMarks, { first: true });
    this.tags.onSuccession((manager, { before, after }) => copyMarks(manager, before.id, after.id));
  }

  /** Marks the tags over the verdict's time. Returns the number of samples that were good. */
  async add(manager: EntityManager, incident: Incident, tagIds: readonly number[]): Promise<number> {
    const ranges = tagIds.map((tagId) => ({ tagId, ...verdictRange(incident) }));
    for (const range of ranges) await insertMark(manager, incident.id, range);
    return this.alter(manager, ranges, markSamples);
  }

  /** Carries the marks on to the last alarm, for a sensor that is still broken. */
  async extend(manager: EntityManager, { id, lastAlarmAt }: Incident): Promise<void> {
    const shorter = (await marksOf(manager, id)).filter(({ to }) => to < lastAlarmAt);
    await extendMarks(manager, id, lastAlarmAt);
    await this.alter(
      manager,
      shorter.map(({ tagId, to }) => ({ tagId, from: to, to: lastAlarmAt })),
      markSamples,
    );
  }

  /** Gives the samples their values back, but for those that another incident has marked too. */
  async lift(manager: EntityManager, { id }: Incident): Promise<void> {
    const marks = await marksOf(manager, id);
    await deleteMarks(manager, id);
    await this.alter(manager, marks, restoreSamples);
  }

  private async alter(
    manager: EntityManager,
    ranges: readonly TagRange[],
    change: typeof markSamples,
  ): Promise<number> {
    if (ranges.length === 0) return 0;
    const changes = ranges.map(({ tagId, from, to }) => ({
      tagId,
      from: from.getTime(),
      to: to.getTime(),
      count: 0,
    }));
    const pass = async (): Promise<void> => {
      for (const [index, range] of ranges.entries()) changes[index].count += await change(manager, range);
    };
    // Writers lock samples and then tags, and look for marks last. The same order keeps clear of deadlock, and the
    // second pass takes what they wrote meanwhile.
    await pass();
    await lockTagsAsWriter(
      manager,
      changes.map(({ tagId }) => tagId),
    );
    await pass();
    await this.writer.tell(
      manager,
      changes.filter(({ count }) => count > 0),
      'mark',
    );
    return changes.reduce((sum, { count }) => sum + count, 0);
  }
}

async function restoreSamples(manager: EntityManager, range: TagRange): Promise<number> {
  return unmarkSamples(manager, range, await marksTouching(manager, range));
}

/** Samples written into a marked range are marked in their turn, so that importing a file again undoes no verdict. */
async function keepMarks(manager: EntityManager, changes: readonly ChangedRange[]): Promise<void> {
  for (const range of await markedParts(manager, changes)) await markSamples(manager, range);
}
