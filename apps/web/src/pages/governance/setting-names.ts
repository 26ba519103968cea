import type { JsonSchema } from '../../forms/index.ts';
import { formatDuration } from '../../lib/index.ts';
import { humanize } from '../../ui/index.ts';
import { inWords } from './queries.ts';

/** A setting such as `alarm.onDelay`, under the name that the model's form gives it. */
export function settingName(schema: JsonSchema | undefined, path: string): string {
  const field = path.split('.').reduce((group, key) => group?.properties?.[key], schema);
  return field?.title ?? humanize(path.replace(/Ms$/, ''));
}

/** One line for each setting that has a value, in the order of the form. Any that the form lacks come last. */
export function settingLines(
  { properties = {} }: JsonSchema,
  values: object,
): { name: string; value: string }[] {
  const given = new Map<string, unknown>(Object.entries(values));
  return [...new Set([...Object.keys(properties), ...given.keys()])].flatMap((key) => {
    const [field, value] = [properties[key] ?? {}, given.get(key)];
    if (value === undefined) return [];
    if (field.properties && value) return settingLines(field, value as object);
    const isDuration = field.widget === 'duration' && typeof value === 'number';
    return {
      name: field.title ?? humanize(key),
      value: isDuration ? formatDuration(value) : (field.choiceNames?.[String(value)] ?? inWords(value)),
    };
  });
}
