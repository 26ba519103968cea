import { Injectable } from '@nestjs/common';
import type { EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import type { Tag } from './tag.entity.ts';

/** A tag is about to be renamed, so that the ids are equal, or merged into another. */
export interface Succession {
  readonly actor: Actor;
  readonly before: Tag;
  readonly after: Tag;
}

export type TagListener = (manager: EntityManager, succession: Succession) => Promise<void>;

/** For the features whose records name a tag. Listeners run in the change's transaction, and may refuse it. */
@Injectable()
export class TagListeners {
  private readonly listeners: TagListener[] = [];

  onSuccession(listener: TagListener): void {
    this.listeners.push(listener);
  }

  async tell(manager: EntityManager, succession: Succession): Promise<void> {
    for (const listener of this.listeners) await listener(manager, succession);
  }
}
