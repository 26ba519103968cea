import { type ModelSettings, type TrainedModel, parseExpression, trainModel } from '@prodrome/engine';
import { tagKey } from '@prodrome/readers';
import { type Detector, InputError, isInputError, joinRows, pickTags, sliceRows } from '@prodrome/sdk';
import { type LeftOutRange, withoutRanges } from '../options/leave-out.ts';
import { readNames } from '../options/values.ts';
import type { TaskContext } from '../supervisor/messages.ts';
import { formatCount, formatNames } from '../text/format.ts';
import { referenceOf } from './conform.ts';
import type { InputFile } from './input-file.ts';

export interface Recipe {
  readonly detector: Detector;
  readonly params: unknown;
  readonly settings: ModelSettings;
  /** The texts of --ignore and --context. */
  readonly ignore?: readonly string[];
  readonly context?: readonly string[];
  readonly leaveOut: readonly LeftOutRange[];
  /** A column that the model must never see. */
  readonly label?: string;
  readonly sensitivity: boolean;
}

export interface Training {
  readonly detector: Detector;
  readonly model: TrainedModel;
  /** What it was trained on, as a phrase. */
  readonly source: string;
  readonly hasTime: boolean;
  readonly units: ReadonlyMap<string, string | null>;
  /** On the files, beside the model's own. */
  readonly notices: readonly string[];
}

function chooseColumns(files: readonly InputFile[], { settings, ignore, context, label }: Recipe) {
  const seen = [...new Set(files.flatMap(({ rows }) => rows.tags))].filter(
    (tag) => tagKey(tag) !== tagKey(label ?? ''),
  );
  const named = readNames(ignore, seen);
  const coded = seen.filter(
    (tag) => !named.includes(tag) && files.some(({ codedTags }) => codedTags.includes(tag)),
  );
  const ignored = [...named, ...coded];
  const { condition } = settings.running;
  const conditionTags = condition === '' ? [] : parseExpression(condition, { knownTags: seen }).tags;
  const wanted = seen.filter((tag) => !ignored.includes(tag) || conditionTags.includes(tag));
  const tags = wanted.filter((tag) => files.every(({ rows }) => rows.tags.includes(tag)));
  if (tags.length === 0) {
    const cause = wanted.length === 0 ? 'every column is ignored' : 'the training files share no column';
    throw new InputError(`There is no tag to train on: ${cause}.`);
  }

  const notices = files.flatMap(({ path, rows }) => {
    const lacking = wanted.filter((tag) => !rows.tags.includes(tag));
    return lacking.length > 0 ? [`${path} lacks ${formatNames(lacking)}, so the model goes without.`] : [];
  });
  if (coded.length > 0)
    notices.push(`Words are not modelled, so the detector goes without ${formatNames(coded)}.`);
  const contextTags = [...settings.contextTags, ...readNames(context, tags)];
  const conditionOnlyTags = [...settings.conditionOnlyTags, ...tags.filter((tag) => ignored.includes(tag))];
  return { tags, notices, settings: { ...settings, contextTags, conditionOnlyTags } };
}

function train(files: readonly InputFile[], source: string, recipe: Recipe, context: TaskContext): Training {
  const { detector, params, sensitivity } = recipe;
  const labels = Object.fromEntries(
    files.flatMap(({ units }) => [...units].map(([tag, unit]) => [tag, { unit }])),
  );
  const isThinned = files.some((file) => file.isThinned);
  // An evaluation counts false alarms by its labels.
  const calls = recipe.label === undefined;
  try {
    const { tags, notices, settings } = chooseColumns(files, recipe);
    const parts = files.map((file) => pickTags(file.rows, tags));
    const rows = withoutRanges(parts.length > 1 ? joinRows(parts) : parts[0], recipe.leaveOut);
    const missed = recipe.leaveOut
      .filter(
        ({ from, to }) => !files.some((file) => file.rows.times.some((time) => time >= from && time <= to)),
      )
      .map(({ text }) => `--leave-out ${text} holds no training row.`);
    const onProgress = context.step(`Training ${detector.manifest.id} on ${source}`);
    return {
      detector,
      source,
      model: trainModel({
        detector,
        params,
        settings,
        rows,
        labels,
        isThinned,
        sensitivity,
        calls,
        onProgress,
      }),
      hasTime: files.every(({ hasTime }) => hasTime),
      units: referenceOf(files).units,
      notices: [
        ...missed,
        ...files.flatMap((file) => file.notices.map((text) => `${file.path}: ${text}`)),
        ...notices,
      ],
    };
  } catch (error) {
    throw isInputError(error) ? new InputError(`Cannot train on ${source}. ${error.message}`) : error;
  }
}

export function trainOnFiles(files: readonly InputFile[], recipe: Recipe, context: TaskContext): Training {
  const paths = files.map(({ path }) => path);
  const source = paths.length > 2 ? `${paths[0]} and ${paths.length - 1} more files` : paths.join(' and ');
  return train(files, source, recipe, context);
}

export function trainOnFirstRows(
  file: InputFile,
  count: number,
  recipe: Recipe,
  context: TaskContext,
): Training {
  if (file.rows.count <= count) {
    throw new InputError(
      `${file.path}: has ${formatCount(file.rows.count, 'row')}, so --train-rows ${count} leaves none to score.`,
    );
  }
  const head = { ...file, rows: sliceRows(file.rows, 0, count), notices: [] };
  return train([head], `the first ${formatCount(count, 'row')} of ${file.path}`, recipe, context);
}
