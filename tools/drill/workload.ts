import { type Rows, sliceRows } from '@prodrome/sdk';
import { setTimeout as sleep } from 'node:timers/promises';
import { eventually } from '../../apps/server/test/api.ts';
import { at, postRows, pumpRows } from '../../apps/server/test/plant.ts';
import { untilAcknowledged } from './retry.ts';
import type { Site } from './site.ts';

const HISTORY_ROWS = 6_000;
const LIVE_ROWS = 480;
/** Few enough that scoring takes them with its group, until a fault leaves it far behind. */
const BATCH_ROWS = 4;

/** The stages of one machine's life at which a fault can strike. */
export type Moment = 'importing' | 'training' | 'scoring';

function toCsv({ tags, count, times, values }: Rows): string {
  const line = (row: number): string =>
    [
      new Date(times[row]).toISOString(),
      ...values.subarray(row * tags.length, (row + 1) * tags.length),
    ].join();
  return [['time', ...tags].join(), ...Array.from({ length: count }, (_, row) => line(row))].join('\n');
}

export interface Machine {
  readonly name: string;
  readonly assetId: string;
  readonly modelId: string;
  readonly rows: Rows;
}

/** Imports a pump's history, trains, goes live and feeds it, calling any `strike` as each stage gets under way. */
export async function runMachine(
  site: Site,
  name: string,
  faults: [number, number][],
  strike?: (moment: Moment) => Promise<void>,
): Promise<Machine> {
  const { api } = site;
  const rows = pumpRows(
    name,
    HISTORY_ROWS + LIVE_ROWS,
    faults.map(([from, to]) => [HISTORY_ROWS + from, HISTORY_ROWS + to]),
  );
  const finished = (jobId: string) =>
    untilAcknowledged(() => api.ended(jobId)).then((job) =>
      job.status === 'succeeded' ? job.result : Promise.reject(new Error(`${job.title}: ${job.error}`)),
    );

  const { id: assetId } = await api.post('assets', { kind: 'equipment', name });
  const upload = untilAcknowledged(() =>
    api.upload(`${name}.csv`, toCsv(sliceRows(rows, 0, HISTORY_ROWS)), `assetId=${assetId}`),
  );
  await Promise.all([strike?.('importing'), upload.then(({ jobId }) => finished(jobId))]);

  const { id: modelId } = await api.post('models', {
    assetId,
    name,
    tags: rows.tags,
    detector: 'mset',
    // So that each fault is an incident of its own, with its own news.
    settings: { alpha: 0.001, incidents: { repeatMs: 1_800_000 } },
  });
  const training = await api.post('versions', {
    modelId,
    ranges: [{ from: at(0), to: at(HISTORY_ROWS - 1) }],
  });
  await eventually(async () => (await api.get(`jobs/${training.id}`)).status !== 'queued');
  const [{ versionId }] = await Promise.all([finished(training.id), strike?.('training')]);
  await api.post('deployments', { versionId });

  const feed = async (): Promise<void> => {
    for (let start = HISTORY_ROWS; start < rows.count; start += BATCH_ROWS) {
      await untilAcknowledged(() => postRows(api, sliceRows(rows, start, start + BATCH_ROWS)));
      if (strike) await sleep(250);
    }
  };
  await Promise.all([feed(), strike?.('scoring')]);
  await eventually(
    async () =>
      (await untilAcknowledged(() => api.all(`watches?modelId=${modelId}`)))[0].watermark ===
      at(rows.count - 1),
    `the scores of ${name}`,
  );
  return { name, assetId, modelId, rows };
}
