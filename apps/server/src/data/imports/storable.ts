import { InputError } from '@prodrome/sdk';
import type { Examination } from './examine.task.ts';
import type { Plan } from './import.entity.ts';
import type { ImportLimits } from './imports.schemas.ts';

const MOST_ERRORS = 10;

const figure = (count: number): string => count.toLocaleString('en');

export function requireStorable({ reading, files }: Examination, { destinations }: Plan): void {
  const errors = [...reading.files, ...destinations].flatMap(({ error }) => error ?? []);
  if (errors.length > 0) throw new InputError(errors.slice(0, MOST_ERRORS).join('\n'));
  if (destinations.length === 0) throw new InputError('The mapping leaves out every tag. Keep at least one.');
  // Two files may well know one tag by two names. Two columns of one file would overwrite each other.
  const tagOf = new Map(destinations.map(({ name, tag }) => [name, tag]));
  for (const file of files)
    for (const [tag, [first, second]] of Map.groupBy(file.tags, ({ name }) => tagOf.get(name)))
      if (tag !== undefined && second)
        throw new InputError(
          `${file.name}: both "${first.name}" and "${second.name}" are mapped to the tag "${tag}". Give each its own.`,
        );
}

/** Holds an import to what its sender agreed to. A count that is not known yet passes. */
export function requireWithin(
  { maxReplaced = Infinity, maxForeign = Infinity }: ImportLimits,
  plan: Plan,
): void {
  if (plan.foreign > maxForeign)
    throw new InputError(
      `It would write ${figure(plan.foreign)} samples to other assets' tags, where ${figure(maxForeign)} were agreed to. Nothing was stored.`,
    );
  if (plan.replaced !== null && plan.replaced > maxReplaced)
    throw new InputError(
      `It would replace ${figure(plan.replaced)} stored values, where ${figure(maxReplaced)} were agreed to. Nothing was stored.`,
    );
}
