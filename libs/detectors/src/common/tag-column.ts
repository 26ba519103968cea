import { InputError } from '@prodrome/sdk';

const TAGS_LISTED = 20;

/** The column of a tag that a parameter names. */
export function tagColumn(tags: readonly string[], tag: string, parameter: string): number {
  const column = tags.indexOf(tag);
  if (column >= 0) return column;
  const listed = tags.slice(0, TAGS_LISTED).map((name) => `"${name}"`);
  if (tags.length > TAGS_LISTED) listed.push(`and ${tags.length - TAGS_LISTED} more`);
  throw new InputError(
    `The parameter "${parameter}" names "${tag}", which is not among the tags that are trained on: ${listed.join(', ')}.`,
  );
}
