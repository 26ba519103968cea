import { z } from 'zod';
import { DURATION_FORM, readDuration, readList, readNumber } from './values.ts';

/** The parts of JSON Schema that say how to read a value from text. */
export interface Field {
  readonly type?: string | readonly string[];
  readonly title?: string;
  readonly description?: string;
  readonly widget?: string;
  readonly default?: unknown;
  readonly enum?: readonly unknown[];
  readonly const?: unknown;
  readonly anyOf?: readonly Field[];
  readonly oneOf?: readonly Field[];
  readonly items?: Field;
  readonly properties?: Readonly<Record<string, Field>>;
  readonly additionalProperties?: Field | boolean;
}

const BOOLEANS = new Map([
  ...['true', 'yes', 'on', '1'].map((word) => [word, true] as const),
  ...['false', 'no', 'off', '0'].map((word) => [word, false] as const),
]);

export function fieldOf(schema: z.ZodType): Field {
  // A plugin built on zod 3 checks its parameters but cannot describe them.
  if (!('_zod' in schema)) return {};
  return z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }) as Field;
}

/** The plain forms that a field accepts. */
export function formsOf(field: Field): Field[] {
  const { anyOf, oneOf, type, widget } = field;
  const choices = anyOf ?? oneOf;
  if (choices) return choices.flatMap((choice) => formsOf({ widget, ...choice }));
  return typeof type === 'object' ? type.map((one) => ({ ...field, type: one })) : [field];
}

/** The field of each entry, when the keys are the user's to choose. */
export function entryOf(form: Field): Field | undefined {
  if (typeof form.additionalProperties === 'object') return form.additionalProperties;
  return form.type === undefined ? {} : undefined;
}

function wordsOf(form: Field): readonly unknown[] | undefined {
  return form.enum ?? ('const' in form ? [form.const] : undefined);
}

function readJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function readForm(form: Field, text: string): unknown {
  const words = wordsOf(form);
  if (words) return words.find((word) => String(word) === text);
  switch (form.type) {
    case 'number':
    case 'integer': {
      const value = form.widget === 'duration' ? readDuration(text) : readNumber(text);
      return form.type === 'number' || Number.isInteger(value) ? value : undefined;
    }
    case 'boolean':
      return BOOLEANS.get(text.toLowerCase());
    case 'null':
      return text === 'none' ? null : undefined;
    case 'string':
      return text;
    case 'array': {
      const json = readJson(text);
      if (Array.isArray(json)) return json;
      const items = readList(text).map((item) => readField(form.items ?? {}, item));
      return items.includes(undefined) ? undefined : items;
    }
    case 'object':
      return text.trimStart().startsWith('{') ? readJson(text) : undefined;
    default:
      return readJson(text) ?? text;
  }
}

/** The typed value of some text, or undefined when the text does not fit the field. */
export function readField(field: Field, text: string): unknown {
  const takesAnyText = (form: Field): number => Number(form.type === 'string' && !wordsOf(form));
  return formsOf(field)
    .toSorted((a, b) => takesAnyText(a) - takesAnyText(b))
    .map((form) => readForm(form, text))
    .find((value) => value !== undefined);
}

function describeForm(form: Field): string {
  const words = wordsOf(form);
  if (words) return words.join(' or ');
  if (form.widget === 'duration' && form.type !== 'null') return DURATION_FORM;
  if (form.type === 'array')
    return `a list with commas, each ${describeField({ widget: form.widget, ...form.items })}`;
  const phrases: Record<string, string | undefined> = {
    number: 'a number',
    integer: 'a whole number',
    boolean: 'true or false',
    null: 'none',
    string: form.widget === 'tag' ? 'a tag' : 'text',
    object: 'a JSON object',
  };
  return phrases[String(form.type)] ?? 'any value';
}

/** What to type for a field, as a phrase. */
export function describeField(field: Field): string {
  return formsOf(field).map(describeForm).join(' or ');
}

/** Every key that can be assigned, with `NAME` for a part that the user chooses. */
export function listKeys(field: Field, prefix = ''): { key: string; field: Field }[] {
  const below = formsOf(field).flatMap((form) => {
    const entry = form.type === 'object' && entryOf(form);
    const children = Object.entries(form.properties ?? {});
    if (children.length === 0 && entry) {
      return listKeys({ description: field.description, ...entry }, `${prefix}NAME.`);
    }
    return children.flatMap(([name, child]) => listKeys(child, `${prefix}${name}.`));
  });
  return below.length > 0 || prefix === '' ? below : [{ key: prefix.slice(0, -1), field }];
}
