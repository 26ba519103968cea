import { Injectable, type OnModuleInit } from '@nestjs/common';
import { AssetMoves } from '../../core/assets/asset-moves.ts';
import { ArrayContains } from 'typeorm';
import { renameInExpression } from '../tags/rename-in-expression.ts';
import { TagListeners } from '../tags/tag-listeners.ts';
import { lockTagMeanings } from '../tags/tag-pins.repository.ts';
import { Formula } from './formula.entity.ts';
import { inputsFromOtherUnits } from './formulas.repository.ts';

/** Has formulas follow a renamed input, and keeps a move from parting them from their inputs. */
@Injectable()
export class FormulasOnTags implements OnModuleInit {
  constructor(
    private readonly listeners: TagListeners,
    private readonly moves: AssetMoves,
  ) {}

  onModuleInit(): void {
    this.listeners.onSuccession(async (manager, { before: { id }, after: { name } }) => {
      for (const { tagId, expression, source } of await manager.findBy(Formula, {
        inputIds: ArrayContains([id]),
      })) {
        const names = new Map(source.tags.filter((tag) => tag.id === id).map((tag) => [tag.name, name]));
        await manager.save(Formula, {
          tagId,
          expression: renameInExpression(expression, names),
          source: { ...source, tags: source.tags.map((tag) => (tag.id === id ? { ...tag, name } : tag)) },
        });
      }
    });
    this.moves.add(async (manager, actor, assetId) => {
      await lockTagMeanings(manager);
      const shared = await inputsFromOtherUnits(manager, assetId);
      return new Map(
        shared.map(({ key, name, assetId: home }) => [
          key,
          `${actor.can('read', home) ? `The calculated tag "${name}"` : 'A calculated tag'} would then read a tag of another unit. Change its formula first.`,
        ]),
      );
    });
  }
}
