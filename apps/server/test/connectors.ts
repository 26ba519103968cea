import { type Api, eventually } from './api.ts';

/** The connector's status, once it meets the condition. */
export function statusWhen(api: Api, id: string, holds: (status: any) => unknown): Promise<any> {
  return eventually(async () => {
    const { status } = await api.get(`connectors/${id}`);
    return holds(status) && status;
  }, String(holds));
}

export const connected = (api: Api, id: string) => statusWhen(api, id, ({ state }) => state === 'connected');

/** The first stored sample of a tag that meets the condition, once there is one. */
export function sampleWhen(api: Api, tag: string, holds: (sample: any) => unknown): Promise<any> {
  return eventually(async () => {
    const { body } = await api.send('GET', `samples?tag=${encodeURIComponent(tag)}&limit=10000`);
    return body.items?.find(holds);
  }, `${tag}: ${holds}`);
}
