import type { TrainedModel } from '@prodrome/engine';
import { matchTagNames, statesUnit, tagKey, tagKeyWithoutUnit, unitConversion } from '@prodrome/readers';
import { InputError } from '@prodrome/sdk';
import type { InputFile } from './input-file.ts';

/** The tags that a file must agree with: those of the model, or of the training files before it. */
export interface Reference {
  /** By tag. */
  readonly units: ReadonlyMap<string, string | null>;
  /** Its one tag is named after its file. */
  readonly isNamedAfterFile?: boolean;
}

function matchNames(
  { rows: { tags }, isNamedAfterFile }: InputFile,
  reference: Reference,
): Map<string, string> {
  const known = [...reference.units.keys()];
  if (
    tags.length === 1 &&
    known.length === 1 &&
    tags[0] !== known[0] &&
    (isNamedAfterFile || reference.isNamedAfterFile)
  )
    return new Map([[tags[0], known[0]]]);
  const matches = matchTagNames(tags, known, tagKey);
  const taken = new Set(tags.map((tag) => matches.get(tag) ?? tag));
  const unmatched = tags.filter((tag) => !matches.has(tag) && !reference.units.has(tag));
  return new Map([
    ...matches,
    ...matchTagNames(
      unmatched,
      known.filter((tag) => !taken.has(tag)),
      tagKeyWithoutUnit,
    ),
  ]);
}

/** Gives a file's tags the names that the reference has for them. */
export function withNamesOf(reference: Reference, file: InputFile): InputFile {
  const matches = matchNames(file, reference);
  if (matches.size === 0) return file;
  const renamed = (tag: string): string => matches.get(tag) ?? tag;
  const pairs = [...matches].map(([from, to]) => `"${from}" as "${to}"`);
  return {
    ...file,
    rows: { ...file.rows, tags: file.rows.tags.map(renamed) },
    units: new Map([...file.units].map(([tag, unit]) => [renamed(tag), unit])),
    codedTags: file.codedTags.map(renamed),
    notices: [...file.notices, `Tags were matched to those of training under another name: ${some(pairs)}.`],
  };
}

/** Converts the tags that are used to the reference's units. It writes into the file's rows, which may be large. */
export function withUnitsOf(
  reference: Reference,
  file: InputFile,
  isUsed: (tag: string) => boolean,
): InputFile {
  const { tags, values } = file.rows;
  const units = new Map(file.units);
  const converted: string[] = [];
  tags.forEach((tag, column) => {
    const [from, to] = [file.units.get(tag), reference.units.get(tag)];
    if (!isUsed(tag) || !statesUnit(to)) return;
    const conversion = unitConversion(from, to, tag);
    if (conversion.kind === 'uncertain') {
      throw new InputError(
        `${file.path}: "${tag}" is in ${from} here and in ${to} in training, and ${conversion.reason}. Export it in ${to}; or, if it is in ${to} already, say so with --unit "${tag}=${to}".`,
      );
    }
    units.set(tag, to);
    if (conversion.kind === 'same') return;
    for (let cell = column; cell < values.length; cell += tags.length)
      values[cell] = conversion.convert(values[cell]);
    converted.push(`"${tag}" from ${from} to ${to}`);
  });
  const notices =
    converted.length > 0 ? [`Values were converted to the units of training: ${some(converted)}.`] : [];
  return { ...file, units, notices: [...file.notices, ...notices] };
}

/** Makes a data file agree with the models that are to score it. */
export function conform(reference: Reference, file: InputFile, models: readonly TrainedModel[]): InputFile {
  const used = new Set(
    models.flatMap(({ tags, profiles, settings }) =>
      tags.filter((tag, at) => profiles[at].role !== 'unused' || settings.conditionOnlyTags.includes(tag)),
    ),
  );
  return withUnitsOf(reference, withNamesOf(reference, file), (tag) => used.has(tag));
}

/** Every tag of these files, in the first unit that one of them states. */
export function referenceOf(files: readonly Reference[]): Reference {
  const units = new Map<string, string | null>();
  for (const [tag, unit] of files.flatMap((file) => [...file.units]))
    if (!statesUnit(units.get(tag))) units.set(tag, unit);
  return { units, isNamedAfterFile: files.at(0)?.isNamedAfterFile };
}

const some = (items: readonly string[]): string =>
  items.slice(0, 8).join(', ') + (items.length > 8 ? ` and ${items.length - 8} more` : '');
