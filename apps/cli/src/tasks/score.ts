import { loadDetectors } from '@prodrome/detectors';
import { type TrainedModel, averagedTags, decodeModel } from '@prodrome/engine';
import { InputError, isInputError } from '@prodrome/sdk';
import { readFile } from 'node:fs/promises';
import { type Reference, conform, referenceOf } from '../analysis/conform.ts';
import { readInput, readingOf } from '../analysis/input-file.ts';
import { savedUnits } from '../analysis/saved-model.ts';
import { scoreFile } from '../analysis/scoring.ts';
import type { Training } from '../analysis/training.ts';
import type { ScoreFlags } from '../commands/score.ts';
import { Results } from '../output/results.ts';
import type { TaskContext } from '../supervisor/messages.ts';

const CAUSES: Record<string, string | undefined> = {
  ENOENT: 'There is no such file.',
  EISDIR: 'It is a folder, not a model file.',
  EACCES: 'Permission to read it is denied.',
};

async function readModel(path: string): Promise<TrainedModel> {
  try {
    return decodeModel(await readFile(path));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code && !isInputError(error)) throw error;
    throw new InputError(`${path}: ${CAUSES[code ?? ''] ?? message}`);
  }
}

export default async function score(flags: ScoreFlags, context: TaskContext): Promise<string> {
  const model = await readModel(flags.model);
  const detector = (await loadDetectors(flags.plugin ?? [])).get(model.detector.id);
  const reading = {
    ...readingOf(flags),
    longIntervalMs: Math.round(model.intervalMs),
    averaged: averagedTags(model),
  };
  const results = new Results(context, flags.timezone);
  let training: Training | undefined;
  let reference: Reference = { units: savedUnits(model) };
  for (const path of flags.data) {
    const file = conform(reference, await readInput(path, reading, context), [model]);
    // The first data file speaks for what a model file does not keep: whether its rows had times, and perhaps units.
    reference = referenceOf([
      reference,
      { units: new Map([...file.units].filter(([tag]) => model.tags.includes(tag))) },
    ]);
    training ??= {
      detector,
      model,
      source: flags.model,
      hasTime: file.hasTime,
      units: reference.units,
      notices: [],
    };
    results.add(scoreFile(file, training, 0, context));
  }
  results.finish([]);
  return results.summary([], flags.json);
}
