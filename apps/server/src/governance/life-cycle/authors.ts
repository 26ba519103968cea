import { type EntityManager, In, Not } from 'typeorm';
import { NOT_PEOPLE } from '../../core/access/actor.ts';
import { haveSameFormula } from '../../modelling/versions/pins.ts';
import type { Version } from '../../modelling/versions/version.entity.ts';
import { editorsAndPinsOf } from '../../modelling/versions/versions.repository.ts';
import { Transition } from './transition.entity.ts';

/**
 * Everyone who had a hand in the version. An edit or a formula stops counting once someone else has approved a
 * version that holds it: in a small team nobody would otherwise be left to approve.
 */
export async function authorsOf(manager: EntityManager, version: Version): Promise<string[]> {
  const { id, modelId, createdBy, contributors, editors, pins } = version;
  const approvals = await manager.findBy(Transition, {
    modelId,
    versionId: Not(id),
    action: 'approve',
    createdBy: Not(In(NOT_PEOPLE)),
  });
  const approverOf = new Map(approvals.map((approval) => [approval.versionId, approval.createdBy]));
  const approved = await editorsAndPinsOf(manager, [...approverOf.keys()]);
  const approvedByOthers = (name: string): typeof approved =>
    approved.filter((other) => approverOf.get(other.id) !== name);

  // A version with more edits than this one does not vouch for it: the later ones may have undone the earlier.
  const openEditors = editors.filter(
    (name, edit) =>
      !approvedByOthers(name).some(({ editors: { length } }) => edit < length && length <= editors.length),
  );
  const openDefiners = pins.flatMap((pin) => {
    if (!pin.formula) return [];
    const isApproved = approvedByOthers(pin.formula.definedBy).some((other) =>
      other.pins.some((theirs) => theirs.tagId === pin.tagId && haveSameFormula(pin, theirs)),
    );
    return isApproved ? [] : [pin.formula.definedBy];
  });
  const names = new Set([createdBy, ...contributors, ...openEditors, ...openDefiners]);
  return [...names].filter((name) => name && !NOT_PEOPLE.includes(name));
}
