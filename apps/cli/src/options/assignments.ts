import { InputError } from '@prodrome/sdk';
import type { z } from 'zod';
import { type Field, describeField, entryOf, fieldOf, formsOf, listKeys, readField } from './field.ts';

export interface Assignment {
  /** A name, or names joined by dots. */
  readonly key: string;
  readonly text: string;
  /** As the user typed it, for messages. */
  readonly source: string;
}

interface Target {
  readonly path: readonly string[];
  readonly field: Field;
}

type Values = Record<string, unknown>;

export function splitAssignment(flag: string, pair: string): Assignment {
  const at = pair.indexOf('=');
  if (at < 1) throw new InputError(`${flag} ${pair}: write it as KEY=VALUE.`);
  return { key: pair.slice(0, at).trim(), text: pair.slice(at + 1), source: `${flag} ${pair}` };
}

function below(name: string, target: Target | undefined): Target | undefined {
  return target && { path: [name, ...target.path], field: target.field };
}

function findInForm(form: Field, key: string): Target | undefined {
  for (const [name, field] of Object.entries(form.properties ?? {})) {
    if (key === name) return { path: [name], field };
    if (key.startsWith(`${name}.`)) return below(name, findTarget(field, key.slice(name.length + 1)));
  }
  const entry = entryOf(form);
  if (!entry) return undefined;
  // A tag's name may hold dots, so only a last part that names a field of the entry is split off.
  const dot = key.lastIndexOf('.');
  const inner = entry.properties && dot > 0 ? findTarget(entry, key.slice(dot + 1)) : undefined;
  return below(key.slice(0, dot), inner) ?? { path: [key], field: entry };
}

function findTarget(field: Field, key: string): Target | undefined {
  return formsOf(field)
    .map((form) => findInForm(form, key))
    .find((target) => target !== undefined);
}

function withValue(values: unknown, [name, ...rest]: readonly string[], value: unknown): Values {
  const earlier = (typeof values === 'object' && values !== null ? values : {}) as Values;
  return { ...earlier, [name]: rest.length === 0 ? value : withValue(earlier[name], rest, value) };
}

export function hasKey(schema: z.ZodType, key: string): boolean {
  return findTarget(fieldOf(schema), key) !== undefined;
}

/**
 * Turns KEY=VALUE text into the values that a schema takes, and checks them. A later assignment wins.
 * `owner` completes the sentence "... has no such key".
 */
export function assign(schema: z.ZodType, assignments: readonly Assignment[], owner: string): Values {
  const root = fieldOf(schema);
  const sources: { path: readonly string[]; source: string }[] = [];
  let values: Values = {};
  for (const { key, text, source } of assignments) {
    const target = findTarget(root, key);
    if (!target) {
      const keys = listKeys(root).map((each) => each.key);
      throw new InputError(
        `${source}: ${owner} has no "${key}". It has ${keys.join(', ') || 'none to set'}.`,
      );
    }
    const value = readField(target.field, text);
    if (value === undefined) throw new InputError(`${source}: give ${describeField(target.field)}.`);
    values = withValue(values, target.path, value);
    sources.push({ path: target.path, source });
  }

  const { error } = schema.safeParse(values);
  if (!error) return values;
  const [{ path, message }] = error.issues;
  const culprit = sources.findLast((each) =>
    each.path.every((name, depth) => depth >= path.length || name === path[depth]),
  );
  const reason = message.replace(/\.?$/, '.');
  if (culprit && path.length > 0) throw new InputError(`${culprit.source}: ${reason}`);
  throw new InputError(`${[owner, path.join('.')].filter(Boolean).join(', ')}: ${reason}`);
}
