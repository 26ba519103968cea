import { formatDuration } from '../../lib/index.ts';
import type { JsonSchema } from '../../forms/index.ts';
import { humanize } from '../../ui/index.ts';
import { inWords } from './queries.ts';

const isGroup = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** A setting such as `alarm.onDelay`, under the name that the model's form gives it. */
export function settingName(schema: JsonSchema | undefined, path: string): string {
  const field = path.split('.').reduce((group, key) => group?.properties?.[key], schema);
  return field?.title ?? humanize(path.replace(/Ms$/, ''));
}

/** One line for each setting, those in groups included. */
export function settingLines(
  schema: JsonSchema,
  values: object,
  group = '',
): { name: string; value: string }[] {
  return Object.entries(values).flatMap(([key, value]: [string, unknown]) => {
    if (isGroup(value)) return settingLines(schema, value, `${group}${key}.`);
    const isDuration = key.endsWith('Ms') && typeof value === 'number';
    return {
      name: settingName(schema, group + key),
      value: isDuration ? formatDuration(value) : inWords(value),
    };
  });
}
