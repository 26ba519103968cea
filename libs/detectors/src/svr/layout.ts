import { InputError } from '@prodrome/sdk';
import { tagColumn } from '../common/tag-column.ts';
import type { SvrParams } from './params.ts';
import type { Problem } from './smo.ts';

/** The columns of one performance model. */
export interface Layout {
  readonly target: number;
  readonly inputs: number[];
}

export function layouts(
  tags: readonly string[],
  params: SvrParams,
  contextTags: readonly string[],
): Layout[] {
  const inputsOf = new Map(Object.entries(params.inputs));
  const named = [...new Set(params.targets)];
  const watched = tags.filter((tag) => !contextTags.includes(tag));
  const targets = named.length > 0 ? named : watched.length > 0 ? watched : tags;
  for (const [target, inputs] of inputsOf) {
    tagColumn(tags, target, 'inputs');
    if (!targets.includes(target)) {
      throw new InputError(
        `The parameter "inputs" has inputs for "${target}", which is not a target. Add it to "targets".`,
      );
    }
    if (inputs.includes(target)) {
      throw new InputError(`The parameter "inputs" has "${target}" among its own inputs. Take it out.`);
    }
  }
  return targets.map((target) => {
    const inputs = new Set(inputsOf.get(target) ?? tags.filter((tag) => tag !== target));
    return {
      target: tagColumn(tags, target, 'targets'),
      inputs: Array.from(inputs, (tag) => tagColumn(tags, tag, 'inputs')),
    };
  });
}

/** One model's inputs and target, from rows of every tag. */
export function problemOf(values: Float64Array, width: number, { target, inputs: columns }: Layout): Problem {
  const count = values.length / width;
  const inputs = new Float64Array(count * columns.length);
  const targets = new Float64Array(count);
  for (let row = 0, cell = 0; row < count; row++) {
    targets[row] = values[row * width + target];
    for (let input = 0; input < columns.length; input++)
      inputs[cell++] = values[row * width + columns[input]];
  }
  return { inputs, width: columns.length, targets };
}
