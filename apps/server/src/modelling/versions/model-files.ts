import { BadRequestException, Injectable } from '@nestjs/common';
import { InputError } from '@prodrome/sdk';
import { randomUUID } from 'node:crypto';
import { DataSource } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { Compute, ComputeError } from '../../platform/compute/compute.ts';
import type { Task } from '../../platform/compute/task.ts';
import { Detectors } from '../../platform/detectors/detectors.ts';
import { checked } from '../../platform/http/problem.ts';
import { resolveRecipe } from '../models/recipe.ts';
import { Settings } from '../../platform/settings/settings.ts';
import { findModel, modelById } from '../models/models.repository.ts';
import { withAveraged } from './averaging.ts';
import readFile from './read-file.task.ts';
import { reportSchema } from './report.schema.ts';
import { VersionStore } from './version-store.ts';
import { Version } from './version.entity.ts';
import type { ModelQuery } from './versions.schemas.ts';
import { findVersion, makersOfFile } from './versions.repository.ts';

/** PostgreSQL's driver reads a file back as text of twice its size, and text ends at 512 MiB. */
export const MAX_FILE_BYTES = 200 * 2 ** 20;

/** Versions as model files: the same that `prodrome train` writes and `prodrome score` reads. */
@Injectable()
export class ModelFiles {
  constructor(
    private readonly database: DataSource,
    private readonly detectors: Detectors,
    private readonly compute: Compute,
    private readonly store: VersionStore,
    private readonly settings: Settings,
  ) {}

  async of(versionId: string): Promise<Buffer> {
    const select = { id: true, file: true };
    return (await this.database.manager.findOneOrFail(Version, { where: { id: versionId }, select })).file;
  }

  /** Runs a task on a model file while a request waits. A detector that fails or hangs becomes a refusal. */
  async examine<Input, Output>(task: Task<Input, Output>, input: Input): Promise<Output> {
    try {
      return await this.compute.run(task, input, { timeoutMs: this.settings.scoreTimeoutMs });
    } catch (error) {
      throw error instanceof ComputeError ? new InputError(error.message) : error;
    }
  }

  async export(actor: Actor, id: string): Promise<{ name: string; file: Buffer }> {
    const { manager } = this.database;
    const { modelId, number } = await findVersion(manager, actor, 'read', id);
    const { name } = await modelById(manager, modelId);
    const stem =
      name
        .toLowerCase()
        .match(/[a-z0-9]+/g)
        ?.join('-') ?? 'model';
    return { name: `${stem}-v${number}.model`, file: await this.of(id) };
  }

  async import(
    actor: Actor,
    { modelId }: ModelQuery,
    upload: () => Promise<Buffer | undefined>,
  ): Promise<Version> {
    const model = await findModel(this.database.manager, actor, 'operate', modelId);
    const file = await upload();
    if (!file) throw new BadRequestException('file: send the model file as multipart/form-data.');
    const { recipe, trained } = await this.examine(readFile, file);
    checked(reportSchema, trained.report, ['file', 'report']);
    const { conditionOnlyTags } = recipe.settings as { conditionOnlyTags: string[] };
    const stranger = recipe.tags.find((tag) => !model.tags.includes(tag) && !conditionOnlyTags.includes(tag));
    if (stranger !== undefined)
      throw new InputError(
        `The file reads the tag "${stranger}", which "${model.name}" does not have. Import it into a model of the same tags.`,
      );
    return this.database.transaction(async (manager) => {
      const resolved = await resolveRecipe(manager, actor, this.detectors, recipe);
      return this.store.add(manager, actor, {
        id: randomUUID(),
        modelId: model.id,
        parentId: null,
        origin: 'import',
        ...resolved,
        source: withAveraged(resolved.source, trained.averageable),
        ranges: [],
        exclusions: [],
        editors: [],
        contributors: await makersOfFile(manager, file),
        ...trained,
      });
    });
  }
}
