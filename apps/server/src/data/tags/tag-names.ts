import { ConflictException } from '@nestjs/common';
import { matchTagNames } from '@prodrome/readers';
import type { EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { type NamedTag, tagsKnownAs, tagsSpelledLike } from './tag-names.repository.ts';

/**
 * Finds tags by their name or a former one. A name that is neither may be another spelling, in case or spacing, of
 * just one tag that `mayMatch`. The result is by the name as asked.
 */
export async function resolveNames(
  manager: EntityManager,
  names: readonly string[],
  mayMatch: (tag: NamedTag) => boolean | Promise<boolean>,
): Promise<Map<string, NamedTag>> {
  // A tag's own name comes last, and so wins.
  const known = (await tagsKnownAs(manager, names)).sort((a, b) => +isOwnName(a) - +isOwnName(b));
  const found = new Map(known.map((tag) => [tag.knownAs, tag]));
  const unknown = names.filter((name) => !found.has(name));
  if (unknown.length === 0) return found;
  const alike = new Map<string, NamedTag>();
  for (const tag of await tagsSpelledLike(manager, unknown))
    if (await mayMatch(tag)) alike.set(tag.knownAs, tag);
  for (const [name, spelling] of matchTagNames(names, alike.keys())) {
    const tag = alike.get(spelling);
    if (tag && !found.has(name)) found.set(name, tag);
  }
  return found;
}

const isOwnName = ({ name, knownAs }: NamedTag): boolean => name === knownAs;

/** Feeds and versions may still use a former name, so it does not pass to another tag by itself. */
export async function refuseIfFormerName(
  manager: EntityManager,
  actor: Actor,
  name: string,
  exceptTagId?: number,
): Promise<void> {
  const holder = (await tagsKnownAs(manager, [name])).find(
    (tag) => !isOwnName(tag) && tag.id !== exceptTagId,
  );
  if (!holder) return;
  const whose = actor.can('read', holder.assetId) ? `"${holder.name}"` : 'another tag';
  throw new ConflictException(
    `"${name}" is a former name of ${whose}, and still leads there. Free it first.`,
  );
}
