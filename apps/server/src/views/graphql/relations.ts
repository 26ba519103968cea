import { Any, DataSource, type EntityTarget } from 'typeorm';
import type { z } from 'zod';
import { Asset } from '../../core/assets/asset.entity.ts';
import { assetSchema } from '../../core/assets/assets.schemas.ts';
import { Job } from '../../core/jobs/job.entity.ts';
import { jobSchema } from '../../core/jobs/jobs.schemas.ts';
import { Model } from '../../modelling/models/model.entity.ts';
import { modelSchema } from '../../modelling/models/models.schemas.ts';
import { watchSchema } from '../../monitoring/scoring/scores.schemas.ts';
import { Watch } from '../../monitoring/scoring/watch.entity.ts';
import { Version } from '../../modelling/versions/version.entity.ts';
import { versionSchema } from '../../modelling/versions/versions.schemas.ts';
import { type Context, asJson } from './context.ts';

type Row = Record<string, unknown>;

const RECORDS = {
  Asset: { entity: Asset, schema: assetSchema, scopedBy: 'id' },
  Model: { entity: Model, schema: modelSchema, scopedBy: 'assetId' },
  Version: { entity: Version, schema: versionSchema, scopedBy: 'assetId' },
  Watch: { entity: Watch, schema: watchSchema, scopedBy: 'assetId' },
  Job: { entity: Job, schema: jobSchema, scopedBy: 'assetId' },
} satisfies Record<string, { entity: EntityTarget<object>; schema: z.ZodType; scopedBy: string }>;

/** The records of type `to` whose `match` equals this record's `key`. */
export interface Relation {
  readonly name: string;
  readonly description: string;
  /** The type that gets the field. Without it, every type that has the key. */
  readonly on?: string;
  readonly key: string;
  readonly to: keyof typeof RECORDS;
  readonly match: string;
}

export const RELATIONS: readonly Relation[] = [
  { name: 'asset', key: 'assetId', to: 'Asset', match: 'id', description: 'The asset that `assetId` names.' },
  { name: 'model', key: 'modelId', to: 'Model', match: 'id', description: 'The model that `modelId` names.' },
  {
    name: 'version',
    key: 'versionId',
    to: 'Version',
    match: 'id',
    description: 'The version that `versionId` names.',
  },
  { name: 'job', key: 'jobId', to: 'Job', match: 'id', description: 'The job that `jobId` names.' },
  {
    name: 'parent',
    on: 'Asset',
    key: 'parentId',
    to: 'Asset',
    match: 'id',
    description: 'The asset that it lies under.',
  },
  {
    name: 'parent',
    on: 'Version',
    key: 'parentId',
    to: 'Version',
    match: 'id',
    description: 'The version that it was made from, or is meant to improve on.',
  },
  {
    name: 'children',
    on: 'Asset',
    key: 'id',
    to: 'Asset',
    match: 'parentId',
    description: 'The assets directly under it.',
  },
  {
    name: 'models',
    on: 'Asset',
    key: 'id',
    to: 'Model',
    match: 'assetId',
    description: 'The models that watch this very asset.',
  },
  {
    name: 'watches',
    on: 'Model',
    key: 'id',
    to: 'Watch',
    match: 'modelId',
    description: 'Its versions that are live or shadow now, and how far each has scored.',
  },
];

export const isList = ({ match }: Relation): boolean => match !== 'id';

/** One query serves a relation for a whole list. A record that the actor may not see is absent. */
export function follow(context: Context, relation: Relation, from: Row): unknown {
  const { key, to, match } = relation;
  const { entity, schema, scopedBy } = RECORDS[to];
  if (typeof from[key] !== 'string') return null;
  return context.load(`${to}.${match}`, from[key], async (keys) => {
    const rows = await context.app
      .get(DataSource)
      .manager.findBy(entity as EntityTarget<Row>, { [match]: Any(keys) });
    const visible = Map.groupBy(
      rows.filter((row) => context.actor.can('read', row[scopedBy] as string | null)),
      (row) => row[match],
    );
    return keys.map((id) => {
      const found = (visible.get(id) ?? []).map((row) => asJson(schema.parse(row)));
      return isList(relation) ? found : (found[0] ?? null);
    });
  });
}
