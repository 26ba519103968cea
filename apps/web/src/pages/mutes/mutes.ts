import {
  api,
  collect,
  formatTime,
  FULL_PAGE,
  resource,
  toast,
  unwrap,
  type Resource,
  type Schemas,
} from '../../lib/index.ts';

export type Mute = Schemas['Mute'];

export const untilText = ({ until, active }: Mute): string =>
  until ? `${active ? 'until' : 'ended'} ${formatTime(until)}` : 'until the repair';

/** The mutes in force, kept current. */
export function activeMutes(filter: () => { modelId?: string } = () => ({})): Resource<Mute[]> {
  return resource(
    async (signal) => {
      const query = { ...filter(), active: true, limit: FULL_PAGE };
      const page = (cursor?: string): Promise<Schemas['MutePage']> =>
        unwrap(api.GET('/api/v1/mutes', { params: { query: { ...query, cursor } }, signal }));
      return (await collect(page)).items;
    },
    { refreshOn: ['mute'] },
  );
}

export async function endMute({ id, tag }: Mute): Promise<void> {
  await unwrap(api.POST('/api/v1/mutes/{id}/end', { params: { path: { id } }, body: {} }));
  toast(`${tag} is watched again.`);
}
