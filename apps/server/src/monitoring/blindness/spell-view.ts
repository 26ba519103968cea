import type { EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { type BlindSpell, isPartial } from './blind-spell.entity.ts';
import { namesOfSpells } from './blind-spells.repository.ts';
import type { SpellView } from './blindness.schemas.ts';
import { wordsOf } from './wording.ts';

export async function spellViews<Spell extends Pick<BlindSpell, 'id' | 'reason' | 'tags' | 'error'>>(
  manager: EntityManager,
  actor: Actor,
  spells: readonly Spell[],
): Promise<(Spell & Omit<SpellView, keyof BlindSpell>)[]> {
  const ids = spells.map(({ id }) => id);
  const namesOf = new Map((await namesOfSpells(manager, ids, actor.assetIds())).map((row) => [row.id, row]));
  return spells.flatMap((spell) => {
    const names = namesOf.get(spell.id);
    return names ? [{ ...spell, ...names, ...wordsOf(spell), partial: isPartial(spell.reason) }] : [];
  });
}
