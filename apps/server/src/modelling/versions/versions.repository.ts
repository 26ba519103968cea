import type { ModelSettings, TagReport, TrainingReport } from '@prodrome/engine';
import { type EntityManager, Any, Not } from 'typeorm';
import { subtreeOf, timezoneOf } from '../../core/assets/asset-tree.repository.ts';
import { labelsOf } from '../../data/tags/tag-activity.repository.ts';
import type { ScoreLayout } from '../../data/timeseries/score-source.ts';
import type { Actor, Permission } from '../../core/access/actor.ts';
import { Version } from './version.entity.ts';

/** SQL for each version's `id`, `number`, `state`, `detector` and `has_memory`, for a statement over many. */
export const VERSION_SUMMARIES = `(
  SELECT id, number, state, recipe->>'detector' AS detector, memory_rows IS NOT NULL AS has_memory FROM versions)`;

/** SQL for a version's own name for the tag at a place in its source, counted from 1. */
export const tagNameIn = (versionId: string, place: string): string =>
  `(SELECT source->'tags'->(${place}::int4 - 1)->>'name' FROM versions WHERE versions.id = ${versionId})`;

export interface ModelStandingRow {
  modelId: string;
  modelName: string;
  assetId: string;
  /** Of its newest version. */
  versionId: string | null;
  number: number | null;
  state: Version['state'] | null;
  versionAt: Date | null;
  /** That version is on its way to live. */
  isWaiting: boolean | null;
  hasLive: boolean;
}

/** The models that have no version yet, or whose newest is on its way to live; with `all`, every model. */
export function modelStandings(
  manager: EntityManager,
  actor: Actor,
  { assetId, all = false }: { assetId?: string; all?: boolean },
): Promise<ModelStandingRow[]> {
  return manager.query(
    `SELECT m.id AS "modelId", m.name AS "modelName", m.asset_id AS "assetId", v.id AS "versionId", v.number, v.state,
            v.created_at AS "versionAt", v.is_waiting AS "isWaiting",
            EXISTS (SELECT FROM versions WHERE model_id = m.id AND state = 'live') AS "hasLive"
     FROM models m LEFT JOIN LATERAL (
       SELECT id, number, state, created_at, state IN ('draft', 'in-review', 'approved', 'shadow') AS is_waiting
       FROM versions WHERE model_id = m.id ORDER BY number DESC LIMIT 1) v ON true
     WHERE ($1::uuid[] IS NULL OR m.asset_id = ANY($1)) AND ($2::uuid IS NULL OR m.asset_id IN ${subtreeOf('$2')})
       AND ($3 OR v.id IS NULL OR v.is_waiting)
     ORDER BY m.name, m.id`,
    [actor.assetIds(), assetId, all],
  );
}

export interface ReportOutlineRow {
  id: string;
  intervalMs: number;
  report: Omit<TrainingReport, 'curves' | 'sensitivity'>;
}

/** Training reports without their bulky parts. */
export function reportOutlines(manager: EntityManager, ids: readonly string[]): Promise<ReportOutlineRow[]> {
  return manager.query(
    `SELECT id, recipe->'intervalMs' AS "intervalMs", report - 'curves' - 'sensitivity' AS report FROM versions WHERE id = ANY($1)`,
    [ids],
  );
}

const LAYOUT = 'v.id AS "versionId", v.source, v.scales';

export function scoreLayoutsOf(manager: EntityManager, ids: readonly string[]): Promise<ScoreLayout[]> {
  return manager.query(`SELECT ${LAYOUT} FROM versions v WHERE id = ANY($1)`, [ids]);
}

export async function scoreLayoutOf(manager: EntityManager, id: string): Promise<ScoreLayout> {
  return (await scoreLayoutsOf(manager, [id]))[0];
}

export const toScoreLayout = ({
  id,
  source,
  scales,
}: Pick<Version, 'id' | 'source' | 'scales'>): ScoreLayout => ({
  versionId: id,
  source,
  scales,
});

export interface VersionContextRow extends ScoreLayout {
  settings: ModelSettings;
  reports: TagReport[];
  timezone: string;
  current: { id: number; description: string; unit: string }[] | null;
}

/** A version's tags and settings, with its asset's time zone and its tags' labels as they are now. */
export async function versionContext(manager: EntityManager, versionId: string): Promise<VersionContextRow> {
  const [row]: VersionContextRow[] = await manager.query(
    `SELECT ${LAYOUT}, v.recipe->'settings' AS settings, v.report->'tags' AS reports, ${timezoneOf('v.asset_id')} AS timezone,
            ${labelsOf(`ARRAY(SELECT s.id FROM jsonb_to_recordset(v.source->'tags') AS s(id int4))`)} AS current
     FROM versions v WHERE v.id = $1`,
    [versionId],
  );
  return row;
}

export async function findVersion(
  manager: EntityManager,
  actor: Actor,
  permission: Permission,
  id: string,
): Promise<Version> {
  return actor.found(permission, await manager.findOneBy(Version, { id }), 'version');
}

/** For an id that a stored record holds. One that a caller gave goes through `findVersion`. */
export function versionById(manager: EntityManager, id: string): Promise<Version> {
  return manager.findOneByOrFail(Version, { id });
}

export function versionsByIds(manager: EntityManager, ids: readonly string[]): Promise<Version[]> {
  return manager.findBy(Version, { id: Any([...ids]) });
}

/** Reads one field alone, since a version's report and file are large. */
export async function versionField<Field extends 'learned' | 'number' | 'source' | 'file'>(
  manager: EntityManager,
  id: string,
  field: Field,
): Promise<Version[Field]> {
  return (await manager.findOneOrFail(Version, { where: { id }, select: { id: true, [field]: true } }))[
    field
  ];
}

export type VersionTimes = Pick<Version, 'id' | 'assetId' | 'source' | 'ranges' | 'exclusions' | 'learned'>;

/** What each version reads, and the time that it learned from. */
export function versionTimes(manager: EntityManager, ids: readonly string[]): Promise<VersionTimes[]> {
  return manager.find(Version, {
    where: { id: Any([...ids]) },
    select: { id: true, assetId: true, source: true, ranges: true, exclusions: true, learned: true },
  });
}

export function editorsAndPinsOf(
  manager: EntityManager,
  ids: readonly string[],
): Promise<Pick<Version, 'id' | 'editors' | 'pins'>[]> {
  return manager.find(Version, {
    where: { id: Any([...ids]) },
    select: { id: true, editors: true, pins: true },
  });
}

/** Who made the stored versions that have this very file, so that exporting and importing does not hide them. */
export async function makersOfFile(manager: EntityManager, file: Buffer): Promise<string[]> {
  const makers: { name: string }[] = await manager.query(
    'SELECT DISTINCT unnest(created_by || editors || contributors) AS name FROM versions WHERE file = $1',
    [file],
  );
  return makers.map(({ name }) => name);
}

export function liveVersionOf(manager: EntityManager, modelId: string): Promise<Version> {
  return manager.findOneByOrFail(Version, { modelId, state: 'live' });
}

export function otherLiveVersion(
  manager: EntityManager,
  { id, modelId }: Pick<Version, 'id' | 'modelId'>,
): Promise<Version | null> {
  return manager.findOneBy(Version, { modelId, state: 'live', id: Not(id) });
}

export function hasLiveVersion(manager: EntityManager, modelId: string): Promise<boolean> {
  return manager.existsBy(Version, { modelId, state: 'live' });
}

export function lastRetrainedVersion(manager: EntityManager, modelId: string): Promise<Version | null> {
  return manager.findOne(Version, { where: { modelId, origin: 'retraining' }, order: { number: 'DESC' } });
}

export function versionsInReview(
  manager: EntityManager,
  like: Pick<Version, 'modelId' | 'origin' | 'createdBy'>,
): Promise<Version[]> {
  return manager.findBy(Version, { ...like, state: 'in-review' });
}

/** For the life cycle alone, which checks and records each step. */
export async function setVersionState(
  manager: EntityManager,
  id: string,
  state: Version['state'],
): Promise<void> {
  await manager.update(Version, { id }, { state });
}
