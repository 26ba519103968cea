import { sliceRows } from '@prodrome/sdk';
import type { Api } from './api.ts';
import { HEALTHY_ROWS, addPump, at, postRows, pumpRows, scoredUpTo, train } from './plant.ts';

/** Model fields under which alarms that are over half an hour apart are separate incidents. */
export const SHORT_MEMORY = { settings: { alpha: 0.001, incidents: { repeatMs: 1_800_000 } } };

/** A live pump whose bearing runs hot over the `faults`. `feed` sends its rows up to a number, and waits for their scores. */
export async function addFedPump(
  api: Api,
  faults: [number, number][],
  {
    parentId = undefined as string | undefined,
    count = 1_700,
    model = {},
    change = (_row: number, _values: Float64Array) => {},
  } = {},
) {
  const pump = await addPump(api, { parentId, model, rows: (prefix) => pumpRows(prefix, HEALTHY_ROWS, []) });
  const version = await train(api, pump.model.id);
  await api.post('deployments', { versionId: version.id });
  const rows = pumpRows(pump.prefix, count, faults);
  for (let row = HEALTHY_ROWS; row < count; row++) change(row, rows.values.subarray(row * 4, row * 4 + 4));
  let sent = HEALTHY_ROWS;
  const incidents = async () => (await api.all(`incidents?assetId=${pump.asset.id}`)).reverse();
  async function feed(upTo = count, scoredBy = version): Promise<any[]> {
    await postRows(api, sliceRows(rows, sent, upTo));
    await scoredUpTo(api, scoredBy, at((sent = upTo) - 1));
    return incidents();
  }
  return { ...pump, rows, version, bearing: `${pump.prefix}.bearing`, feed, incidents };
}

export const historyKinds = async (api: Api, id: string): Promise<string[]> =>
  (await api.all(`incidents/${id}/history`)).map(({ kind }) => kind);

/** A picture of one pixel. */
export const PNG = Buffer.from(
  '89504e470d0a1a0a0000000d49484452000000010000000108060000001f15c4890000000d49444154789c6360606060000000050001a5f645400000000049454e44ae426082',
  'hex',
);
