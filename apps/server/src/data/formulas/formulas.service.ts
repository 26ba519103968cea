import { ConflictException, Injectable } from '@nestjs/common';
import { parseExpression, suggestIntervalMs } from '@prodrome/engine';
import { InputError } from '@prodrome/sdk';
import { DataSource, type EntityManager } from 'typeorm';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';
import { type Page, readCursor, toPage } from '../../platform/database/paging.ts';
import { findTags } from '../tags/find-tags.ts';
import { refuseIfFormerName } from '../tags/tag-names.ts';
import { lockTagMeanings } from '../tags/tag-pins.repository.ts';
import { TagReaders } from '../tags/tag-readers.ts';
import { Tag } from '../tags/tag.entity.ts';
import { requireHome } from '../tags/tags.service.ts';
import { recentSampleTimes } from '../timeseries/samples.repository.ts';
import { sourceTagsOf } from '../timeseries/source-tags.ts';
import { Formula } from './formula.entity.ts';
import { addWholeHistory, formulaView, listFormulas, withDependants } from './formulas.repository.ts';
import type { FormulaChanges, FormulaInput, FormulaView, FormulasQuery } from './formulas.schemas.ts';

@Injectable()
export class FormulasService {
  constructor(
    private readonly database: DataSource,
    private readonly audit: AuditLog,
    private readonly readers: TagReaders,
  ) {}

  async list(actor: Actor, { tagId, limit, cursor }: FormulasQuery): Promise<Page<FormulaView>> {
    const views = await listFormulas(this.database.manager, {
      assetIds: actor.assetIds(),
      tagId,
      afterTagId: cursor ? readCursor(cursor, z.int()) : 0,
      limit: limit + 1,
    });
    return toPage(views, limit, (view) => view.tagId);
  }

  create(actor: Actor, input: FormulaInput): Promise<FormulaView> {
    const { expression, intervalMs, ...fields } = input;
    return this.database.transaction(async (manager) => {
      await requireHome(manager, actor, fields.assetId ?? null);
      await refuseIfFormerName(manager, actor, fields.name);
      const tag = await manager.save(manager.create(Tag, { unit: '', description: '', ...fields }));
      const view = await define(manager, actor, tag, expression, intervalMs);
      const change = { subjectId: tag.id, assetId: view.assetId, after: input };
      await this.audit.record(manager, actor, { action: 'formula.create', ...change });
      return view;
    });
  }

  update(actor: Actor, tagId: number, { expression }: FormulaChanges): Promise<FormulaView> {
    return this.database.transaction(async (manager) => {
      // One change at a time, or two could close a circle between them.
      await lockTagMeanings(manager);
      const before = await manager.findOne(Formula, {
        where: { tagId },
        lock: { mode: 'for_no_key_update' },
      });
      const tag = actor.found(
        'operate',
        before && (await manager.findOneBy(Tag, { id: tagId })),
        'calculated tag',
      );
      const readOn = await this.readers.assetsReading(manager, await withDependants(manager, tagId));
      if (readOn.length > 0) {
        throw new ConflictException(
          `A live or shadow version reads "${tag.name}", and was trained on its present meaning. Add another calculated tag, or retire that version first.`,
        );
      }
      const view = await define(manager, actor, tag, expression, before?.source.intervalMs);
      await this.audit.record(manager, actor, {
        action: 'formula.update',
        subjectId: tagId,
        assetId: tag.assetId,
        before: { expression: before?.expression },
        after: { expression },
      });
      return view;
    });
  }
}

/** Stores a tag's formula, and asks for its whole history to be worked out. */
async function define(
  manager: EntityManager,
  actor: Actor,
  tag: Tag,
  expression: string,
  givenIntervalMs: number | undefined,
): Promise<FormulaView> {
  const inputs = await findTags(manager, actor, 'read', parseExpression(expression).tags);
  const dependants = await withDependants(manager, tag.id);
  const circular = inputs.find(({ id }) => dependants.includes(id));
  if (circular)
    throw new InputError(`"${tag.name}" would be calculated from itself, through [${circular.name}].`);

  const inputIds = inputs.map(({ id }) => id);
  const recent = await recentSampleTimes(manager, inputIds);
  const intervalMs = givenIntervalMs ?? suggestIntervalMs(recent);
  // It is worked out when an input has news, so it is as silent as its inputs are.
  const tags = sourceTagsOf(inputs, recent, intervalMs).map(({ interpolation, ...input }) => input);
  if (inputs.length > 0 && inputs.every(({ interpolation }) => interpolation)) {
    const staleAfterMs = tag.staleAfterMs ?? Math.min(...tags.map((input) => input.staleAfterMs));
    await manager.update(Tag, { id: tag.id }, { interpolation: tag.interpolation ?? 'step', staleAfterMs });
  }
  await manager.save(Formula, {
    tagId: tag.id,
    expression,
    definedBy: actor.name,
    inputIds,
    source: { tags, intervalMs },
  });
  await addWholeHistory(manager, tag.id, inputIds);
  return formulaView(manager, tag.id);
}
