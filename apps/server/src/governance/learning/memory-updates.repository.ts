import { ConflictException } from '@nestjs/common';
import type { EntityManager, FindOptionsWhere } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { lockModel } from '../../modelling/models/models.service.ts';
import { MemoryUpdate } from './memory-update.entity.ts';

export function withCandidates(
  manager: EntityManager,
  where: FindOptionsWhere<MemoryUpdate>,
): Promise<MemoryUpdate[]> {
  return manager
    .createQueryBuilder(MemoryUpdate, 'proposal')
    .addSelect('proposal.candidates')
    .where(where)
    .getMany();
}

/** An update that still awaits a decision, with its model locked. */
export async function lockProposed(manager: EntityManager, actor: Actor, id: string): Promise<MemoryUpdate> {
  const { modelId } = actor.found('operate', await manager.findOneBy(MemoryUpdate, { id }), 'memory update');
  await lockModel(manager, actor, modelId);
  const [update] = await withCandidates(manager, { id });
  if (update.status !== 'proposed')
    throw new ConflictException(`This memory update is ${update.status}, so there is nothing to decide.`);
  return update;
}
