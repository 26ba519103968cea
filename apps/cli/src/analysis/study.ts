import { averagedTags } from '@prodrome/engine';
import type { SourceFlags } from '../options/shared-options.ts';
import { readNames } from '../options/values.ts';
import type { TaskContext } from '../supervisor/messages.ts';
import { formatNames } from '../text/format.ts';
import { conform, referenceOf } from './conform.ts';
import { type Reading, readInput } from './input-file.ts';
import { type ScoredFile, scoreFile } from './scoring.ts';
import { readTrainingFiles } from './training-files.ts';
import { type Recipe, trainOnFiles, trainOnFirstRows } from './training.ts';

/** A misspelt --ignore would let the column train, so it is worth a word though it is no error. */
export function ignoreNotices(ignore: readonly string[] | undefined, columns: readonly string[]): string[] {
  const unknown = readNames(ignore, columns).filter((name) => !columns.includes(name));
  return unknown.length > 0 ? [`--ignore names ${formatNames(unknown)}, which no file has.`] : [];
}

/**
 * Trains each recipe and scores each data file with it. Files are handed over one at a time, with a result for
 * each recipe, so that only one is in memory. Returns notices on the run as a whole.
 */
export async function runStudy(
  { train = [], trainRows, data }: SourceFlags,
  reading: Reading,
  recipes: readonly Recipe[],
  context: TaskContext,
  take: (scored: ScoredFile[]) => void,
): Promise<string[]> {
  const trainingFiles = await readTrainingFiles(train, reading, recipes[0].ignore, context);
  const reference = referenceOf(trainingFiles);
  const columns = new Set(trainingFiles.flatMap(({ rows }) => rows.tags));
  const shared = trainRows ? [] : recipes.map((recipe) => trainOnFiles(trainingFiles, recipe, context));
  const longIntervalMs = shared[0]?.hasTime ? Math.round(shared[0].model.intervalMs) : undefined;
  const averaged = shared.flatMap(({ model }) => averagedTags(model));
  for (const path of data) {
    const read = await readInput(path, { ...reading, longIntervalMs, averaged }, context);
    const file = conform(
      reference,
      read,
      shared.map(({ model }) => model),
    );
    for (const tag of file.rows.tags) columns.add(tag);
    const trainings = trainRows
      ? recipes.map((each) => trainOnFirstRows(file, trainRows, each, context))
      : shared;
    take(trainings.map((training) => scoreFile(file, training, trainRows ?? 0, context)));
  }
  return ignoreNotices(recipes[0].ignore, [...columns]);
}
