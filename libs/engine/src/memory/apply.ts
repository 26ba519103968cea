import { InputError, type Detector, type MemoryView } from '@prodrome/sdk';
import type { TrainedModel } from '../model.ts';
import { createChild } from './child.ts';
import type { AcceptedRow } from './types.ts';
import { readMemory } from './view.ts';

function checkAccepted(accepted: readonly AcceptedRow[], memory: MemoryView, width: number): void {
  if (accepted.length === 0)
    throw new InputError('No rows were accepted. Accept at least one, or reject the update.');
  const times = new Set(memory.times);
  const dropped = new Set<number>();
  accepted.forEach(({ time, values, replaces }, position) => {
    const refuse = (cause: string): never => {
      throw new InputError(
        `Accepted row ${position + 1} ${cause}. Apply an update once, to the version that proposed it.`,
      );
    };
    if (values.length !== width || ![time, ...values].every(Number.isFinite))
      refuse(`needs a time and ${width} numbers`);
    if (times.has(time)) refuse('is in the memory already');
    times.add(time);
    if (!replaces) return;
    if (memory.times[replaces.index] !== replaces.time || dropped.has(replaces.index)) {
      refuse('replaces a row that the memory no longer holds');
    }
    dropped.add(replaces.index);
  });
}

/**
 * The child that has learned any subset of a proposal's candidates. Rows in conditions near theirs are in its range.
 * Its scaling and limit are the parent's: a limit that rose with each update would slowly go blind.
 */
export function applyMemoryUpdate(
  detector: Detector,
  model: TrainedModel,
  accepted: readonly AcceptedRow[],
): TrainedModel {
  const { means, deviations } = model.scaling;
  const memory = readMemory(detector, model);
  checkAccepted(accepted, memory, means.length);
  const scaled = accepted.flatMap(({ values }) =>
    values.map((value, tag) => (value - means[tag]) / deviations[tag]),
  );
  const add = {
    count: accepted.length,
    values: Float64Array.from(scaled),
    times: Float64Array.from(accepted, ({ time }) => time),
  };
  const drop = accepted.flatMap(({ replaces }) => (replaces ? [replaces.index] : []));
  if (!detector.memory?.extras) return createChild(detector, model, { add, drop });
  const extras = accepted.map((row) => row.extras);
  if (extras.some((own) => !own?.every(Number.isFinite) || own.length !== extras[0]?.length)) {
    throw new InputError('Each accepted row needs the `extras` that it was proposed with.');
  }
  return createChild(detector, model, {
    add,
    drop,
    extras: Float64Array.from(extras.flatMap((own) => own ?? [])),
  });
}
