import type { EntityManager } from 'typeorm';
import { activityOf, allowedSilenceOf } from '../../data/tags/tag-activity.repository.ts';
import { samplesAfter, shareAhead, tagsAhead } from '../../data/timeseries/sample-arrival.repository.ts';
import { UNDER_MAINTENANCE } from '../maintenance/maintenance.repository.ts';
import { mutedTags } from '../scoring/muted-tags.repository.ts';
import type { DeploymentStarts } from '../scoring/deployment-starts.ts';
import { DEPLOYED } from '../scoring/waiting.repository.ts';
import type { Watch } from '../scoring/watch.entity.ts';

/** What is known of a live watch that may be blind. */
export interface SymptomsRow extends Pick<
  Watch,
  'modelId' | 'assetId' | 'watermark' | 'scoredAt' | 'error' | 'latest'
> {
  now: Date;
  deployedAt: Date;
  /** How long it may go without judging a row, and how long its tags may go without a sample. */
  patienceMs: number;
  silenceMs: number;
  /** The time of its tags' newest sample, and when a sample last arrived. */
  newest: Date | null;
  received: Date | null;
  /** The time of the first sample that makes a new row. */
  next: Date | null;
  /** The share of its tags that keep sending samples from the future. */
  ahead: number;
  muted: string[];
}

interface SuspectRow {
  id: string;
  watermark: Date;
  patienceMs: number;
}

const PATIENT_INTERVALS = 5;
const patienceMs = (setting: string): string =>
  `greatest(${setting}::float8, ${PATIENT_INTERVALS} * w.interval_ms::float8)`;
const patience = (setting: string): string => `(${patienceMs(setting)} * interval '1 ms')`;

const AHEAD = tagsAhead(`$1 * interval '1 ms'`);

/** A watch that has just judged a recent row with all its tags is cleared without a look at those tags. */
const SUSPECTS = `
  SELECT deployment_id AS id, watermark, ${patienceMs('$1')} AS "patienceMs" FROM watches w WHERE role = 'live' AND (
    error IS NOT NULL OR scored_at IS NULL OR least(scored_at, watermark) < now() - ${patience('$1')} OR latest ? 'sight'
    OR model_id IN (SELECT model_id FROM blind_spells WHERE ended_at IS NULL)
    OR (SELECT count(*) > 0 FROM ${AHEAD} ahead)
      AND model_id IN (SELECT DISTINCT model_id FROM watches, unnest(tag_ids) AS tag(id) WHERE id IN ${AHEAD}))`;

/** Leaves out the machines under maintenance. */
export async function symptomsOfSuspects(
  manager: EntityManager,
  starts: DeploymentStarts,
  stallAfterMs: number,
): Promise<SymptomsRow[]> {
  const suspects: SuspectRow[] = await manager.query(SUSPECTS, [stallAfterMs]);
  if (suspects.length === 0) return [];
  const deployments = await starts.of(
    manager,
    suspects.map(({ id }) => id),
  );
  const earliest = new Date(Math.min(...suspects.map(({ watermark }) => +watermark)));
  return manager.query(
    `SELECT w.model_id AS "modelId", w.asset_id AS "assetId", w.watermark, w.scored_at AS "scoredAt", w.error, w.latest,
            now(), d.created_at AS "deployedAt", ${patienceMs('$3')} AS "patienceMs", t.newest, t.received,
            greatest(${patienceMs('$3')}, ${allowedSilenceOf('w.tag_ids')}) AS "silenceMs",
            CASE WHEN t.newest > w.watermark THEN (SELECT next FROM ${samplesAfter('w.tag_ids', `w.watermark + (w.interval_ms - 1) * interval '1 ms'`, earliest)} due) END AS next,
            CASE WHEN t.newest > now() THEN ${shareAhead('w.tag_ids', patience('$3'), new Date())} ELSE 0 END AS ahead,
            coalesce(muted.names, '{}') AS muted
     FROM watches w JOIN ${DEPLOYED} ON d.id = w.deployment_id
       LEFT JOIN ${mutedTags('watermark')} muted ON muted.model_id = w.model_id, LATERAL ${activityOf('w.tag_ids')} t
     WHERE w.asset_id NOT IN ${UNDER_MAINTENANCE}`,
    [
      deployments.map(({ deploymentId }) => deploymentId),
      deployments.map(({ createdAt }) => createdAt),
      stallAfterMs,
    ],
  );
}
