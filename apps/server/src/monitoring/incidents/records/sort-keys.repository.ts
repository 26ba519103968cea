import { placeInOrder } from '../../../core/assets/asset-tree.repository.ts';
import { type SortKeys } from '../../../platform/database/sorting.repository.ts';
import type { IncidentsQuery } from './incidents.schemas.ts';
import { STATES } from './incident.entity.ts';

export const INCIDENT_SORT_KEYS: SortKeys<IncidentsQuery> = {
  asset: placeInOrder('incident.asset_id'),
  // In the order of `severityOf`.
  severity: `(incident.peak_score - incident."limit") / coalesce(nullif(abs(incident."limit"), 0), 1)`,
  limitAt: 'CASE WHEN incident.ended_at IS NULL THEN incident.limit_at END',
  startedAt: 'incident.started_at',
  state: `array_position(CAST('{${STATES.join()}}' AS text[]), incident.state)`,
};
