import type { EntityManager, SelectQueryBuilder } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { namesDownTo, placeInOrder } from '../../core/assets/asset-tree.repository.ts';
import type { Model } from '../../modelling/models/model.entity.ts';
import { filteredModels } from '../../modelling/models/models.repository.ts';
import {
  LIVE_MODEL_IDS,
  SHADOWED_MODEL_IDS,
  ofLiveWatch,
} from '../../monitoring/scoring/watches.repository.ts';
import { containing } from '../../platform/database/filters.ts';
import type { Page } from '../../platform/database/paging.ts';
import { type SortKeys, asRead, paginateSorted } from '../../platform/database/sorting.repository.ts';
import type { ModelListQuery } from './model-list.schemas.ts';

const MAX_SEARCH_WORDS = 8;

const STATES: Record<NonNullable<ModelListQuery['state']>, string> = {
  live: `model.id IN ${LIVE_MODEL_IDS}`,
  shadow: `model.id IN ${SHADOWED_MODEL_IDS}`,
  'not-live': `model.id NOT IN ${LIVE_MODEL_IDS}`,
};

const PLACE = placeInOrder('model.asset_id');

const SORT_KEYS: SortKeys<ModelListQuery> = {
  asset: PLACE,
  // Those from one template share a name, so the machine decides among them.
  name: `concat_ws(' ', ${asRead('model.name')}, ${PLACE})`,
  state: `coalesce(${ofLiveWatch('model.id', `concat('live ', latest->>'status')`)}, CASE WHEN ${STATES.shadow} THEN 'shadow' END)`,
  scoredUpTo: ofLiveWatch('model.id', `latest->>'time'`),
  detector: 'model.detector',
  tags: 'cardinality(model.tags)',
  intervalMs: 'model.interval_ms',
};

const SEARCHED = `concat_ws(chr(10), model.name, ${namesDownTo('model.asset_id')}, model.detector, array_to_string(model.tags, chr(10)))`;

const holding = (query: SelectQueryBuilder<Model>, parts: string[]): SelectQueryBuilder<Model> =>
  query.clone().andWhere(`${SEARCHED} ILIKE ALL(CAST(:parts AS text[]))`, { parts: parts.map(containing) });

/** As the pages search: for the phrase or, if no model has it, for each of its words. */
async function searched(query: SelectQueryBuilder<Model>, search = ''): Promise<SelectQueryBuilder<Model>> {
  const words = search.match(/\S+/g) ?? [];
  if (words.length === 0) return query;
  const withPhrase = holding(query, [words.join(' ')]);
  return words.length === 1 || (await withPhrase.getExists())
    ? withPhrase
    : holding(query, words.slice(0, MAX_SEARCH_WORDS));
}

export async function pageOfListedModels(
  manager: EntityManager,
  actor: Actor,
  { assetId, search, state, detector, sort = 'asset', ...page }: ModelListQuery,
): Promise<Page<Model>> {
  const query = filteredModels(manager, actor, { assetId }).setParameter('visible', actor.assetIds());
  if (detector) query.andWhere({ detector });
  if (state) query.andWhere(STATES[state]);
  return paginateSorted(await searched(query, search), { ...page, sort }, SORT_KEYS, 'name');
}
