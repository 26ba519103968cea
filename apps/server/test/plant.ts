import type { Rows } from '@prodrome/sdk';
import { randomUUID } from 'node:crypto';
import { createRandom } from '@prodrome/numerics';
import { type Api, eventually } from './api.ts';

export const START = Date.parse('2024-01-01T00:00:00Z');
export const MINUTE = 60_000;
export const at = (row: number): string => new Date(START + row * MINUTE).toISOString();

export const HEALTHY_ROWS = 1_000;
export const FAULT_ROW = 1_200;

/** A small pump, a row a minute. Its bearing runs 8 °C hot over each of the `faults`, given as [first, last] row. */
export function pumpRows(
  prefix: string,
  count = 1_400,
  faults: [number, number][] = [[FAULT_ROW, Infinity]],
): Rows {
  const random = createRandom(7);
  const values = new Float64Array(count * 4);
  for (let row = 0; row < count; row++) {
    const load = 50 + 20 * Math.sin(row / 15);
    const heat = faults.some(([first, last]) => row >= first && row <= last) ? 8 : 0;
    const exact = [load, 2 * load, 10 + load / 2, 40 + load / 5 + heat];
    values.set(
      exact.map((value) => value + 0.3 * random.normal()),
      row * 4,
    );
  }
  const tags = ['load', 'flow', 'current', 'bearing'].map((name) => `${prefix}.${name}`);
  return {
    tags,
    count,
    values,
    times: Float64Array.from({ length: count }, (_, row) => START + row * MINUTE),
    segmentStarts: [0],
  };
}

export async function postRows(api: Api, { tags, times, values }: Rows, assetId?: string): Promise<void> {
  const samples = Array.from(values, (value, cell) => ({
    tag: tags[cell % tags.length],
    time: new Date(times[Math.floor(cell / tags.length)]).toISOString(),
    value: Number.isNaN(value) ? null : value,
  }));
  await api.post('samples', { samples, assetId });
}

/** An asset with a pump's samples and an untrained model. `rows` makes other samples from a unique prefix. */
export async function addPump(
  api: Api,
  {
    parentId = undefined as string | undefined,
    rows: makeRows = pumpRows as (prefix: string) => Rows,
    model: fields = {},
  } = {},
) {
  const prefix = `P-${randomUUID().slice(0, 6)}`;
  const rows = makeRows(prefix);
  const asset = await api.post('assets', {
    kind: 'equipment',
    name: prefix,
    parentId,
    equipmentType: 'pump',
  });
  await postRows(api, rows, asset.id);
  const model = await api.post('models', {
    assetId: asset.id,
    name: 'Pump',
    tags: rows.tags,
    detector: 'mset',
    settings: { alpha: 0.001 },
    ...fields,
  });
  return { prefix, asset, model, rows };
}

export async function train(
  api: Api,
  modelId: string,
  ranges = [{ from: at(0), to: at(HEALTHY_ROWS - 1) }],
): Promise<any> {
  const { versionId } = await api.result((await api.post('versions', { modelId, ranges })).id);
  return api.get(`versions/${versionId}`);
}

export function scoredUpTo(api: Api, version: { id: string; modelId: string }, time: string): Promise<any> {
  return eventually(async () => {
    const watch = (await api.all(`watches?modelId=${version.modelId}`)).find(
      ({ versionId }) => versionId === version.id,
    );
    if (watch?.error) throw new Error(watch.error);
    return watch?.watermark >= time && watch;
  }, `scores up to ${time}`);
}

/** A pump whose model is live and has scored all its rows. */
export async function addWatchedPump(api: Api, options?: Parameters<typeof addPump>[1]) {
  const pump = await addPump(api, options);
  const version = await train(api, pump.model.id);
  await api.post('deployments', { versionId: version.id });
  await scoredUpTo(api, version, new Date(pump.rows.times.at(-1)!).toISOString());
  return { ...pump, version };
}
