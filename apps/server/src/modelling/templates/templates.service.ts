import { ConflictException, Injectable, NotFoundException } from '@nestjs/common';
import { InputError } from '@prodrome/sdk';
import { DataSource, type EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { AuditLog } from '../../core/audit/audit-log.ts';
import type { Page } from '../../platform/database/paging.ts';
import { JobsService } from '../../core/jobs/jobs.service.ts';
import { ModelsService } from '../models/models.service.ts';
import { findTags } from '../../data/tags/find-tags.ts';
import { requireHome } from '../../data/tags/tags.service.ts';
import { TRAIN_JOB, trainRequest } from '../versions/train.job.ts';
import { VersionsService } from '../versions/versions.service.ts';
import { findModel } from '../models/models.repository.ts';
import { assetById, withAncestors } from '../../core/assets/asset-tree.repository.ts';
import { BUILT_IN_TEMPLATES } from './built-in.ts';
import { instanceOf } from './instance.ts';
import { mapTarget } from './mapping.ts';
import { renameTags, tagsRead, withoutSharedPrefix } from './rename.ts';
import { type AnyTemplate, Template } from './template.entity.ts';
import type { Applied, ApplyInput, Mapping, MappingInput, TemplateInput } from './templates.schemas.ts';

@Injectable()
export class TemplatesService {
  constructor(
    private readonly database: DataSource,
    private readonly models: ModelsService,
    private readonly versions: VersionsService,
    private readonly jobs: JobsService,
    private readonly audit: AuditLog,
  ) {}

  async list(actor: Actor): Promise<Page<AnyTemplate>> {
    return { items: await visibleTemplates(this.database.manager, actor), nextCursor: null };
  }

  get(actor: Actor, id: string): Promise<AnyTemplate> {
    return findTemplate(this.database.manager, actor, id);
  }

  create(
    actor: Actor,
    { modelId, name, description, assetId: sharedWith }: TemplateInput,
  ): Promise<AnyTemplate> {
    return this.database.transaction(async (manager) => {
      const model = await findModel(manager, actor, 'operate', modelId);
      const assetId = sharedWith === undefined ? model.assetId : sharedWith;
      await requireHome(manager, actor, assetId);
      const tags = await findTags(manager, actor, 'read', tagsRead(model));
      const keys = withoutSharedPrefix(tags.map((tag) => tag.name));
      const recipe = renameTags(model, new Map(tags.map((tag, index) => [tag.name, keys[index]])));
      const template = await manager.save(Template, {
        assetId,
        name,
        description,
        equipmentType: (await assetById(manager, model.assetId)).equipmentType,
        signals: tags.map(({ description, unit }, index) => ({
          key: keys[index],
          description,
          unit,
          optional: false,
        })),
        // The model's own name often names its machine.
        models: [{ name, intervalMs: model.intervalMs, detector: model.detector, ...recipe }],
        createdBy: actor.name,
      });
      await this.audit.record(manager, actor, {
        action: 'template.create',
        subjectId: template.id,
        assetId,
        after: template,
      });
      return { ...template, builtIn: false };
    });
  }

  remove(actor: Actor, id: string): Promise<void> {
    return this.database.transaction(async (manager) => {
      const before = await findTemplate(manager, actor, id);
      if (before.builtIn) throw new ConflictException(`"${before.name}" is built in, and stays.`);
      actor.require('operate', before.assetId);
      await manager.delete(Template, { id });
      await this.audit.record(manager, actor, {
        action: 'template.delete',
        subjectId: id,
        assetId: before.assetId,
        before,
      });
    });
  }

  async preview(
    actor: Actor,
    id: string,
    { pattern, targets }: MappingInput,
  ): Promise<{ mappings: Mapping[] }> {
    const { manager } = this.database;
    const template = await findTemplate(manager, actor, id);
    const mappings: Mapping[] = [];
    for (const target of targets) mappings.push(await mapTarget(manager, actor, template, pattern, target));
    return { mappings };
  }

  /** Makes every model on every asset, or none. */
  apply(actor: Actor, id: string, { pattern, targets, ranges, exclusions }: ApplyInput): Promise<Applied> {
    return this.database.transaction(async (manager) => {
      const template = await findTemplate(manager, actor, id);
      const models: Applied['models'] = [];
      for (const target of targets) {
        const { assetId, assetName, signals, problems } = await mapTarget(
          manager,
          actor,
          template,
          pattern,
          target,
        );
        if (problems.length > 0)
          throw new InputError(`Nothing was made. On "${assetName}": ${problems.join(' ')}`);
        const names = new Map(signals.map(({ key, tag }) => [key, tag]));
        for (const recipe of template.models) {
          const { name } = recipe;
          const model = await this.models.add(
            manager,
            actor,
            { assetId, description: `From the template "${template.name}".`, ...instanceOf(recipe, names) },
            template.createdBy ? [template.createdBy] : [],
          );
          const plan = ranges && (await this.versions.plan(actor, model, { ranges, exclusions }, manager));
          const job = plan && (await this.jobs.add(manager, actor, TRAIN_JOB, trainRequest(model, plan)));
          models.push({ modelId: model.id, assetId, name, jobId: job?.id ?? null });
        }
      }
      return { models };
    });
  }
}

async function visibleTemplates(manager: EntityManager, actor: Actor): Promise<AnyTemplate[]> {
  const ids = actor.assetIds();
  const ownAndAbove = ids && (await withAncestors(manager, ids));
  const stored = (await manager.find(Template, { order: { name: 'ASC' } })).filter(
    ({ assetId }) => !ownAndAbove || assetId === null || ownAndAbove.has(assetId),
  );
  return [...BUILT_IN_TEMPLATES, ...stored.map((template) => ({ ...template, builtIn: false }))];
}

async function findTemplate(manager: EntityManager, actor: Actor, id: string): Promise<AnyTemplate> {
  const template = (await visibleTemplates(manager, actor)).find((each) => each.id === id);
  if (!template) throw new NotFoundException('There is no such template.');
  return template;
}
