import { ConflictException, Injectable } from '@nestjs/common';
import { parseExpression, suggestIntervalMs, suggestStaleAfterMs } from '@prodrome/engine';
import { InputError } from '@prodrome/sdk';
import { ArrayOverlap, DataSource, type EntityManager } from 'typeorm';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';
import { type Page, readCursor, toPage } from '../../platform/database/paging.ts';
import { Watch } from '../../monitoring/scoring/watch.entity.ts';
import { findTags } from '../tags/find-tags.ts';
import { Tag } from '../tags/tag.entity.ts';
import { requireHome } from '../tags/tags.service.ts';
import { recentSampleTimes } from '../timeseries/samples.repository.ts';
import { Formula } from './formula.entity.ts';
import type { FormulaChanges, FormulaInput, FormulaView, FormulasQuery } from './formulas.schemas.ts';

const VIEW = `
  SELECT f.tag_id AS "tagId", t.name, t.asset_id AS "assetId", f.expression, (f.source ->> 'intervalMs')::int4 AS "intervalMs",
         (SELECT min("from") FROM formula_ranges r WHERE r.tag_id = f.tag_id) AS "pendingFrom"
  FROM formulas f JOIN tags t ON t.id = f.tag_id`;

@Injectable()
export class FormulasService {
  constructor(
    private readonly database: DataSource,
    private readonly audit: AuditLog,
  ) {}

  async list(actor: Actor, { tagId, limit, cursor }: FormulasQuery): Promise<Page<FormulaView>> {
    const views: FormulaView[] = await this.database.query(
      `${VIEW} WHERE ($1::uuid[] IS NULL OR t.asset_id = ANY($1)) AND f.tag_id = coalesce($2, f.tag_id) AND f.tag_id > $3
       ORDER BY f.tag_id LIMIT $4`,
      [actor.assetIds(), tagId ?? null, cursor ? readCursor(cursor, z.int()) : 0, limit + 1],
    );
    return toPage(views, limit, (view) => view.tagId);
  }

  create(actor: Actor, input: FormulaInput): Promise<FormulaView> {
    const { expression, intervalMs, ...fields } = input;
    return this.database.transaction(async (manager) => {
      await requireHome(manager, actor, fields.assetId ?? null);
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
      await manager.query(`SELECT pg_advisory_xact_lock(hashtext('formulas'))`);
      const before = await manager.findOne(Formula, {
        where: { tagId },
        lock: { mode: 'for_no_key_update' },
      });
      const tag = actor.found(
        'operate',
        before && (await manager.findOneBy(Tag, { id: tagId })),
        'calculated tag',
      );
      if (await manager.existsBy(Watch, { tagIds: ArrayOverlap(await withDependants(manager, tagId)) })) {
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

/** The tag, and every tag that is calculated from it, however indirectly. */
async function withDependants(manager: EntityManager, tagId: number): Promise<number[]> {
  const found: { id: number }[] = await manager.query(
    `WITH RECURSIVE reached(id) AS (
       SELECT $1::int4 UNION SELECT tag_id FROM formulas, reached WHERE reached.id = ANY(input_ids))
     SELECT id FROM reached`,
    [tagId],
  );
  return found.map(({ id }) => id);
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
  const tags = inputs.map(({ id, name, unit, staleAfterMs }, column) => ({
    id,
    name,
    unit,
    staleAfterMs: staleAfterMs ?? suggestStaleAfterMs(recent[column].times, intervalMs),
  }));
  await manager.save(Formula, { tagId: tag.id, expression, inputIds, source: { tags, intervalMs } });
  // The lock makes a writer either finish first, and so count in this range, or see the formula.
  await manager.query(
    `INSERT INTO formula_ranges (tag_id, "from", "to")
     SELECT $1, min(first_sample_at), max(last_sample_at)
     FROM (SELECT first_sample_at, last_sample_at FROM tags WHERE id = ANY($2) ORDER BY id FOR SHARE) locked
     HAVING min(first_sample_at) IS NOT NULL`,
    [tag.id, [...inputIds, tag.id]],
  );
  const [view]: FormulaView[] = await manager.query(`${VIEW} WHERE f.tag_id = $1`, [tag.id]);
  return view;
}
