import { ConflictException, Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import type { Actor } from '../access/actor.ts';

/** Gives what a move must not bring about, as it stands now: by a key for each case, the refusal. */
export type MoveCheck = (
  manager: EntityManager,
  actor: Actor,
  assetId: string,
) => Promise<Map<string, string>>;

/** What keeps an asset from being moved. A feature that relies on an asset's place in the tree adds a check. */
@Injectable()
export class AssetMoves {
  private readonly checks: MoveCheck[] = [];

  add(check: MoveCheck): void {
    this.checks.push(check);
  }

  /** Makes the move, and refuses it if a check then finds a case that it did not find before. */
  async guard(
    manager: EntityManager,
    actor: Actor,
    assetId: string,
    move: () => Promise<void>,
  ): Promise<void> {
    const before: Map<string, string>[] = [];
    for (const check of this.checks) before.push(await check(manager, actor, assetId));
    await move();
    for (const [index, check] of this.checks.entries())
      for (const [key, refusal] of await check(manager, actor, assetId))
        if (!before[index].has(key)) throw new ConflictException(refusal);
  }
}
