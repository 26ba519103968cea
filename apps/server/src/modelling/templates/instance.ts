import { type ModelSettings, parseExpression } from '@prodrome/engine';
import type { ModelInput } from '../models/models.schemas.ts';
import { type Names, renameTags } from './rename.ts';
import type { TemplateModel } from './template.entity.ts';

const signalsIn = (condition: string): readonly string[] => parseExpression(condition).tags;

const conditionFor = ({ runningWhen }: TemplateModel, names: Names): string | undefined =>
  runningWhen?.find((condition) => signalsIn(condition).every((key) => names.get(key)));

/** What a machine lacks for the model, though it has each signal that is needed by name. */
export function shortfalls(model: TemplateModel, names: Names): string[] {
  const { runningWhen, tags, settings } = model;
  if (!runningWhen) return [];
  const { contextTags = [] } = settings as Partial<ModelSettings>;
  const found = tags.filter((key) => names.get(key));
  if (found.length === 0) return ['No tag matches any signal.'];
  const problems: string[] = [];
  if (!conditionFor(model, names))
    problems.push(`To tell when it runs, it needs one of ${runningWhen.flatMap(signalsIn).join(', ')}.`);
  if (found.length < 2 || found.every((key) => contextTags.includes(key)))
    problems.push('It needs a signal to watch, such as a bearing temperature, and another to judge it by.');
  return problems;
}

/** The model with one machine's tags in place of the signals. */
export function instanceOf(model: TemplateModel, names: Names): Omit<ModelInput, 'assetId'> {
  const { name, detector, intervalMs, tags, params } = model;
  const condition = conditionFor(model, names);
  const { running } = model.settings as Partial<ModelSettings>;
  const settings = { ...model.settings, ...(condition && { running: { ...running, condition } }) };
  return {
    name,
    detector,
    intervalMs: intervalMs ?? undefined,
    ...(renameTags({ tags, params, settings }, names) as Pick<ModelInput, 'tags' | 'params' | 'settings'>),
  };
}
