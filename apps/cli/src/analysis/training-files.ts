import { readNames } from '../options/values.ts';
import type { TaskContext } from '../supervisor/messages.ts';
import { referenceOf, withNamesOf, withUnitsOf } from './conform.ts';
import { type InputFile, type Reading, readInput } from './input-file.ts';

/** Each file takes the grid, the names and the units of those before it. */
export async function readTrainingFiles(
  paths: readonly string[],
  reading: Reading,
  ignore: readonly string[] | undefined,
  context: TaskContext,
): Promise<InputFile[]> {
  const files: InputFile[] = [];
  for (const path of paths) {
    const longIntervalMs = files.find(({ gridMs }) => gridMs)?.gridMs;
    const reference = referenceOf(files);
    const file = withNamesOf(reference, await readInput(path, { ...reading, longIntervalMs }, context));
    const ignored = readNames(ignore, file.rows.tags);
    files.push(withUnitsOf(reference, file, (tag) => !ignored.includes(tag)));
  }
  return files;
}
