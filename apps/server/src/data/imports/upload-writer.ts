import { Injectable } from '@nestjs/common';
import { InputError } from '@prodrome/sdk';
import type { EntityManager } from 'typeorm';
import { Compute } from '../../platform/compute/compute.ts';
import type { JobContext } from '../../core/jobs/job-kind.ts';
import { SampleWriter } from '../samples/sample-writer.ts';
import { fillBlanks } from '../tags/tags.repository.ts';
import { tagNameInput } from '../tags/tags.schemas.ts';
import { countSamples } from '../timeseries/sample-counts.repository.ts';
import type { Examination } from './examine.task.ts';
import type { Outcome, Reading } from './import.entity.ts';
import { type Upload, tagFinder } from './mapping.ts';
import { RepeatStage } from '../timeseries/repeat-stage.repository.ts';
import stream from './stream.task.ts';

const sum = (counts: readonly number[]): number => counts.reduce((total, count) => total + count, 0);

export function requireStorable({ reading, extents, clash }: Examination): void {
  const errors = reading.files.flatMap(({ error }) => error ?? []);
  if (errors.length > 0) throw new InputError(errors.slice(0, 10).join('\n'));
  if (clash) throw new InputError(clash);
  if (extents.size === 0) throw new InputError('The mapping leaves out every tag. Keep at least one.');
  for (const tag of extents.keys()) {
    const problem = tagNameInput.safeParse(tag).error?.issues[0].message;
    if (problem) throw new InputError(`"${tag}" cannot be a tag's name (${problem}). Map it to another.`);
  }
}

/** Writes an examined upload's samples, and counts what became of them. */
@Injectable()
export class UploadWriter {
  constructor(
    private readonly compute: Compute,
    private readonly writer: SampleWriter,
  ) {}

  async write(
    manager: EntityManager,
    upload: Upload & { assetId: string | null },
    { reading, extents }: Examination,
    { actor, signal, progress }: Pick<JobContext, 'actor' | 'signal' | 'progress'>,
  ): Promise<Outcome> {
    const names = [...extents.keys()];
    const tagExtents = [...extents.values()];
    const range = {
      from: new Date(tagExtents.reduce((least, { first }) => Math.min(least, first), Infinity)),
      to: new Date(tagExtents.reduce((most, { last }) => Math.max(most, last), -Infinity)),
    };
    const tagOf = tagFinder(upload.mapping);
    const kept = reading.tags.filter(({ name }) => tagOf(name) !== null);
    const samplesIn = (tags: Reading['tags']): number => sum(tags.map(({ good, bad }) => good + bad));
    const [read, wanted] = [samplesIn(reading.tags), samplesIn(kept)];

    const before = await countSamples(manager, names, range);
    let [repeated, handled] = [0, 0];
    // Holding a sample back costs about a quarter of writing it.
    const advance = (samples: number): void => progress((handled += samples) / wanted);
    const { changed, createdTags } = await this.writer.write(manager, actor, upload.assetId, async (add) => {
      const stage = new RepeatStage(manager);
      await this.compute.run(
        stream,
        { ...upload, extents },
        {
          signal,
          async onItem({ single, maybeRepeated }) {
            if (single.times.length > 0) await add(single);
            await stage.hold(maybeRepeated);
            advance(single.times.length + maybeRepeated.times.length / 4);
          },
        },
      );
      repeated = await stage.drain(async (samples) => {
        signal.throwIfAborted();
        await add(samples);
        advance((3 * samples.times.length) / 4);
      });
    });
    // A live feed may add to the same range meanwhile.
    const added =
      before === 0
        ? changed
        : Math.max(0, Math.min(changed, (await countSamples(manager, names, range)) - before));
    await describeTags(
      manager,
      upload,
      kept.filter(({ name }) => extents.has(tagOf(name) ?? '')),
    );
    return {
      read,
      added,
      replaced: changed - added,
      unchanged: wanted - repeated - changed,
      repeated,
      leftOut: read - wanted,
      bad: sum(kept.map(({ bad }) => bad)),
      skippedLines: sum(
        reading.files.flatMap(({ summary }) => summary?.skipped.map(({ count }) => count) ?? []),
      ),
      createdTags: createdTags.length,
    };
  }
}

/** The file's units and descriptions fill blanks, and never replace what a user has written. */
async function describeTags(
  manager: EntityManager,
  { mapping }: Upload,
  tags: Reading['tags'],
): Promise<void> {
  const tagOf = tagFinder(mapping);
  const units = new Map(mapping.map(({ name, unit }) => [name, unit]));
  const statesOf = ({ states }: Reading['tags'][number]): string =>
    states
      .slice(0, 20)
      .map(({ name, value }) => `${name} = ${value}`)
      .join(', ');
  await fillBlanks(
    manager,
    tags.map((tag) => ({
      name: tagOf(tag.name),
      unit: units.get(tag.name) ?? tag.unit ?? '',
      description: tag.description ?? statesOf(tag),
    })),
  );
}
