import type { JsonSchema } from '../../forms/index.ts';
import { api, collect, FULL_PAGE, href, plant, unwrap, type Schemas } from '../../lib/index.ts';

export type Fault = NonNullable<Schemas['Machine']['models'][number]['fault']>;

export const getModel = (id: string, signal?: AbortSignal): Promise<Schemas['Model']> =>
  unwrap(api.GET('/api/v1/models/{id}', { params: { path: { id } }, signal }));

export const getVersion = (id: string, signal?: AbortSignal): Promise<Schemas['Version']> =>
  unwrap(api.GET('/api/v1/versions/{id}', { params: { path: { id } }, signal }));

export async function listWatches(modelId: string, signal?: AbortSignal): Promise<Schemas['Watch'][]> {
  const { items } = await collect((cursor) =>
    unwrap(api.GET('/api/v1/watches', { params: { query: { modelId, limit: FULL_PAGE, cursor } }, signal })),
  );
  return items;
}

/** For each live model that has one, the fault that is still in alarm. */
export async function listFaults(assetId: string, signal?: AbortSignal): Promise<Map<string, Fault>> {
  const { machines } = await unwrap(api.GET('/api/v1/fleet', { params: { query: { assetId } }, signal }));
  return new Map(
    machines.flatMap(({ models }) =>
      models.flatMap(({ modelId, fault }) => (fault ? [[modelId, fault] as const] : [])),
    ),
  );
}

/** The default detector comes first. */
export async function listDetectors(signal?: AbortSignal): Promise<Schemas['Detector'][]> {
  const { items } = await unwrap(api.GET('/api/v1/detectors', { signal }));
  return items.toSorted((a, b) => Number(b.isDefault) - Number(a.isDefault));
}

/** The JSON Schema of a detector's parameters; empty for a plugin that is no longer loaded. */
export const getParamsSchema = async (detector: string, signal?: AbortSignal): Promise<JsonSchema> =>
  (await listDetectors(signal)).find(({ id }) => id === detector)?.paramsSchema ?? {};

/** The JSON Schema of the settings that every model has. */
export const getSettingsSchema = async (signal?: AbortSignal): Promise<JsonSchema> =>
  (await unwrap(api.GET('/api/v1/detectors/settings', { signal }))).schema;

/** The way down to a model's own page, or with `inside` to a page below it. */
export function modelCrumbs(
  model: Schemas['Model'] | undefined,
  { inside = false } = {},
): { label: string; href: string }[] {
  const top = { label: 'Models', href: '/models' };
  if (!model) return [top];
  const asset = {
    label: plant.pathOf(model.assetId) || 'Asset',
    href: href('/models', { asset: model.assetId }),
  };
  return inside ? [top, asset, { label: model.name, href: `/models/${model.id}` }] : [top, asset];
}
