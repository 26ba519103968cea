import { api, collect, FULL_PAGE, unwrap, type Schemas } from '../../lib/index.ts';

export const getReview = (id: string, signal?: AbortSignal): Promise<Schemas['VersionReview']> =>
  unwrap(api.GET('/api/v1/versions/{id}/review', { params: { path: { id } }, signal }));

export async function listVersions(
  filters: { modelId?: string; state?: Schemas['VersionState'] },
  signal?: AbortSignal,
): Promise<Schemas['Version'][]> {
  const { items } = await collect((cursor) =>
    unwrap(
      api.GET('/api/v1/versions', { params: { query: { ...filters, limit: FULL_PAGE, cursor } }, signal }),
    ),
  );
  return items;
}

/** A setting's value, of whatever type, in a few words. */
export function inWords(value: unknown): string {
  if (value === null || value === undefined || value === '') return 'None';
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (Array.isArray(value))
    return value.map(inWords).join(typeof value[0] === 'object' ? '\n' : ', ') || 'None';
  if (typeof value !== 'object') return String(value);
  return (
    Object.entries(value)
      .map(([key, member]) => `${key}: ${inWords(member)}`)
      .join(', ') || 'None'
  );
}
