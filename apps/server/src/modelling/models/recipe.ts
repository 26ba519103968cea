import { BadRequestException } from '@nestjs/common';
import type { DetectorRegistry } from '@prodrome/detectors';
import { type ModelSettings, modelSettingsSchema, parseExpression } from '@prodrome/engine';
import { Any, type EntityManager } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { checked } from '../../platform/http/problem.ts';
import { findTags } from '../../data/tags/find-tags.ts';
import { Tag } from '../../data/tags/tag.entity.ts';
import type { RowSource } from '../../data/timeseries/aligned-rows.ts';
import { recentSampleTimes } from '../../data/timeseries/samples.repository.ts';
import { type ReadTag, sourceTagsOf } from '../../data/timeseries/source-tags.ts';

/** The part of a model that decides what training gives. */
export interface Recipe {
  tags: string[];
  intervalMs: number;
  detector: string;
  params: object;
  settings: object;
}

export const recipeOf = ({ tags, intervalMs, detector, params, settings }: Recipe): Recipe => ({
  tags,
  intervalMs,
  detector,
  params,
  settings,
});

export interface ResolvedRecipe {
  /** With every default filled in, so that it means the same under later releases. */
  readonly recipe: Recipe & { settings: ModelSettings };
  readonly source: RowSource;
}

/** Checks a recipe against the detectors and the tags that the actor may read, and finds its columns. */
export async function resolveRecipe(
  manager: EntityManager,
  actor: Actor,
  detectors: DetectorRegistry,
  given: Recipe,
): Promise<ResolvedRecipe> {
  const { tags, intervalMs, detector } = given;
  const params = checked(detectors.get(detector).manifest.params, given.params, ['params']) as object;
  const settings = checked(modelSettingsSchema, given.settings, ['settings']);
  requireAmong(tags, 'contextTags', settings.contextTags);
  requireAmong(
    tags,
    'harmfulDirections',
    settings.harmfulDirections.map(({ tag }) => tag),
  );
  requireAmong(
    tags,
    'engineeringLimits',
    settings.engineeringLimits.map(({ tag }) => tag),
  );

  const { condition } = settings.running;
  const conditionTags = condition ? parseExpression(condition, { condition: true }).tags : [];
  const extras = [
    ...new Set([...settings.conditionOnlyTags, ...conditionTags.filter((tag) => !tags.includes(tag))]),
  ];
  const columns = await findTags(manager, actor, 'read', [...new Set([...tags, ...extras])]);
  const engineeringLimits = [
    ...settings.engineeringLimits,
    ...columns
      .filter(
        ({ name }) => tags.includes(name) && !settings.engineeringLimits.some(({ tag }) => tag === name),
      )
      .filter(({ lowLimit, highLimit }) => lowLimit !== null || highLimit !== null)
      .map(({ name, lowLimit, highLimit }) => ({
        tag: name,
        low: lowLimit ?? undefined,
        high: highLimit ?? undefined,
      })),
  ];
  const recipe = {
    tags,
    intervalMs,
    detector,
    params,
    settings: { ...settings, conditionOnlyTags: extras, engineeringLimits },
  };
  return withColumns(manager, recipe, columns);
}

/** A version's recipe and source, with each tag's staleness limit and compression as they are now. */
export async function renewRecipe(
  manager: EntityManager,
  { recipe, source }: { recipe: Recipe; source: RowSource },
): Promise<ResolvedRecipe> {
  const tags = await manager.findBy(Tag, { id: Any(source.tags.map(({ id }) => id)) });
  const columns = source.tags.map((column) => {
    const { staleAfterMs, interpolation = null } = tags.find(({ id }) => id === column.id) ?? column;
    return { ...column, staleAfterMs, interpolation };
  });
  // A stored version's recipe was resolved when it was trained.
  return withColumns(manager, recipe as ResolvedRecipe['recipe'], columns);
}

async function withColumns(
  manager: EntityManager,
  recipe: ResolvedRecipe['recipe'],
  columns: readonly ReadTag[],
): Promise<ResolvedRecipe> {
  const { intervalMs } = recipe;
  const settings = { ...recipe.settings };
  const recent = await recentSampleTimes(
    manager,
    columns.map(({ id }) => id),
  );
  const compressed = columns.filter(({ interpolation }) => interpolation).map(({ name }) => name);
  if (compressed.length > 0)
    settings.neverStuckTags = [...new Set([...(settings.neverStuckTags ?? []), ...compressed])];
  return {
    recipe: { ...recipe, settings },
    source: { intervalMs, tags: sourceTagsOf(columns, recent, intervalMs) },
  };
}

function requireAmong(tags: readonly string[], setting: string, named: readonly string[]): void {
  const stranger = named.find((tag) => !tags.includes(tag));
  if (stranger !== undefined)
    throw new BadRequestException(`settings.${setting}: "${stranger}" is not one of the model's tags.`);
}
