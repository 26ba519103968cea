// Works a small plant through the API until it holds every kind of record. A new table needs a step here.
import { MINUTE_MS, type PumpEvents, type StoredRows, pumpRows, timeOf } from '../pump.ts';
import { type Api, type Item, eventually } from './api.ts';
import type { Peer } from './peers.ts';

const TRAINED_TO = 400;
const range = (first: number, last: number): { from: string; to: string } => ({
  from: timeOf(first),
  to: timeOf(last),
});
const ONE_PIXEL = Buffer.from('R0lGODlhAQABAAAAACwAAAAAAQABAAACAkQBADs=', 'base64');

/** What a later release needs in order to go on with the plant. */
export interface Plant {
  readonly account: { username: string; password: string };
  readonly token: string;
  readonly destination: { id: string; secret: string };
  readonly draftId: string;
  /** It has an alarm open, and a live and a shadow version. */
  readonly modelId: string;
  readonly incidentId: string;
  readonly nextRows: StoredRows;
  /** The backup is made before this has been scored or calculated. */
  readonly lateSample: { tag: string; time: string; value: number };
}

interface Pump {
  readonly assetId: string;
  readonly modelId: string;
  rows(start: number, end: number): StoredRows;
  feed(start: number, end: number): Promise<void>;
  train(last?: number): Promise<string>;
  /** Oldest first. */
  incidents(): Promise<Item[]>;
}

async function addLivePump(
  api: Api,
  parentId: string,
  name: string,
  detector: string,
  events: PumpEvents,
): Promise<Pump> {
  const { id: assetId } = await api.post('assets', {
    kind: 'equipment',
    name,
    parentId,
    equipmentType: 'pump',
  });
  const rows = (start: number, end: number): StoredRows => pumpRows(name, start, end, events);
  const healthy = rows(0, TRAINED_TO);
  await api.write(healthy, assetId);
  const settings = { alpha: 0.001, contextTags: [`${name}.load`], ...(detector === 'auto' && { smooth: 4 }) };
  const { id: modelId } = await api.post('models', { assetId, name, tags: healthy.tags, detector, settings });
  const pump: Pump = {
    assetId,
    modelId,
    rows,
    feed: (start, end) => api.feed(modelId, rows(start, end)),
    async train(last = TRAINED_TO - 1) {
      const job = await api.post('versions', { modelId, ranges: [range(0, last)] });
      return String((await api.result(job.id)).versionId);
    },
    incidents: async () =>
      (await api.list(`incidents?modelId=${modelId}`)).sort((a, b) =>
        String(a.startedAt).localeCompare(String(b.startedAt)),
      ),
  };
  await api.post('deployments', { versionId: await pump.train(), reason: 'First version' });
  return pump;
}

/** Incidents that are merged, confirmed and put down to a sensor, then a version that is reviewed against them. */
async function reviewIncidents(api: Api, unitId: string): Promise<void> {
  const pump = await addLivePump(api, unitId, 'P2', 'mset', {
    hot: [
      [420, 560],
      [700, 720],
    ],
  });
  await pump.feed(400, 440);
  await pump.feed(540, 740);
  await api.write(pump.rows(440, 540));
  const [fault, sensor] = await eventually(async () => {
    const incidents = await pump.incidents();
    return incidents.length === 2 && incidents;
  });
  await api.post(`incidents/${fault.id}/acknowledge`, { note: 'Seen' });
  await api.post(`incidents/${fault.id}/comments`, { text: 'Bearing at 62 °C;\tgrease is "dry" \\ dark' });
  await api.upload(`incidents/${fault.id}/pictures`, 'bearing.gif', ONE_PIXEL);
  await api.post(`incidents/${fault.id}/close`, {
    verdict: 'confirmed-fault',
    failureMode: 'Dry bearing',
    actionTaken: 'Greased',
  });
  await api.post(`incidents/${sensor.id}/close`, { verdict: 'sensor-fault', tags: ['P2.bearing'] });

  const versionId = await pump.train(350);
  await api.post(`versions/${versionId}/transitions`, {
    action: 'submit',
    reason: 'Shorter history',
    acknowledgeFlags: true,
  });
  await api.call('GET', `versions/${versionId}/review`);
  const backtest = await api.post('backtests', {
    modelId: pump.modelId,
    test: range(400, 600),
    faults: [range(420, 560)],
    versionIds: [versionId],
  });
  await api.result(backtest.jobId ?? backtest.id);
  await api.post('templates', { modelId: pump.modelId, name: 'Feed pump' });
}

async function learnNewLoad(api: Api, unitId: string): Promise<Pump> {
  const pump = await addLivePump(api, unitId, 'P3', 'mset', { overloaded: [[420, 520]] });
  await pump.feed(400, 700);
  const memory = { mode: 'review', quarantineMs: 60 * MINUTE_MS, windowMs: 300 * MINUTE_MS };
  await api.call('PATCH', `models/${pump.modelId}/policy`, { memory });
  const update = await eventually(async () =>
    (await api.list(`memory-updates?modelId=${pump.modelId}`)).at(0),
  );
  const accepted = await api.post(`memory-updates/${update.id}/accept`, { reason: 'A new duty' });
  await api.result(accepted.jobId ?? accepted.id);
  return pump;
}

/** A feed stalls after five intervals of silence, so this one has a row a second. */
async function addSilentFeed(api: Api, parentId: string): Promise<void> {
  const { id: assetId } = await api.post('assets', { kind: 'equipment', name: 'P4', parentId });
  const { tags, times, values } = pumpRows('P4', 0, 120);
  await api.write({ tags, values, times: times.map((_, row) => times[0] + 1000 * row) }, assetId);
  const { id: modelId } = await api.post('models', { assetId, name: 'P4', tags, detector: 'pca' });
  const { versionId } = await api.result((await api.post('versions', { modelId, ranges: [range(0, 2)] })).id);
  await api.post('deployments', { versionId });
}

export async function buildPlant(api: Api, receiver: Peer): Promise<Plant> {
  const site = await api.post('assets', { kind: 'site', name: 'Simulated site', timezone: 'Europe/Berlin' });
  const unit = await api.post('assets', { kind: 'unit', name: 'Unit 1', parentId: site.id });
  const account = { username: 'engineer', password: 'password-of-the-release-fixtures' };
  const user = await api.post('users', { ...account, grants: [{ role: 'engineer', assetId: unit.id }] });
  const token = await api.post('tokens', { name: 'Historian', userId: user.id, expiresInDays: 3650 });
  await api.send('POST', 'session', { username: 'visitor', password: 'not-the-password' });
  const destination = await api.post('destinations', {
    name: 'Control room',
    url: receiver.url,
    includeHistory: true,
  });

  await addSilentFeed(api, unit.id);
  const pump = await addLivePump(api, unit.id, 'P1', 'auto', {
    hot: [[520, 580]],
    flowMissing: [
      [450, 455],
      [548, 552],
    ],
    overloaded: [[565, 575]],
  });
  await api.post('deployments', {
    versionId: await pump.train(350),
    role: 'shadow',
    from: timeOf(TRAINED_TO),
  });
  await pump.feed(400, 540);
  await reviewIncidents(api, unit.id);
  const adapted = await learnNewLoad(api, unit.id);

  await api.post('formulas', {
    name: 'P3.flow per amp',
    expression: '[P3.flow] / [P3.current]',
    assetId: adapted.assetId,
  });
  await api.post('maintenance-windows', { assetId: pump.assetId, ...range(100, 110), reason: 'Oil change' });
  await api.post('fault-signatures', {
    name: 'Dry bearing',
    equipmentType: 'pump',
    symptoms: [{ signal: 'bearing', direction: 'high' }],
  });
  await api.call('PATCH', `assets/${adapted.assetId}/approval-rule`, {
    secondPerson: true,
    reason: 'Critical',
  });
  const file = (tag: string): string =>
    `time,${tag}\n${[0, 1, 2].map((row) => `${timeOf(row)},${20 + row}\n`).join('')}`;
  await api.result(
    (await api.upload(`imports?assetId=${site.id}`, 'ambient.csv', file('Ambient (°C)'))).jobId,
  );
  const draft = await api.upload(`imports?assetId=${site.id}&draft=true`, 'river.csv', file('River'));
  await api.result(draft.jobId);

  // A restored copy must call nobody, so the connector and the destination are off.
  const connector = await api.post('connectors', {
    kind: 'opcua',
    name: 'Control system',
    url: `opc.tcp://127.0.0.1:${receiver.port}`,
    enabled: false,
    username: 'reader',
    password: account.password,
    options: { nodes: [{ nodeId: 'ns=1;s=Speed', tag: 'P1.speed' }] },
  });
  await api.send('GET', `connectors/${connector.id}/certificate`);
  await eventually(async () =>
    (await api.list('deliveries')).some(({ message }) => (message as Item).type === 'feed.stalled'),
  );
  await api.call('PATCH', `destinations/${destination.id}`, { enabled: false });
  await eventually(async () => (await api.list('deliveries')).every(({ status }) => status !== 'pending'));

  return {
    account,
    token: String(token.secret),
    destination: { id: destination.id, secret: String(destination.secret) },
    draftId: draft.id,
    modelId: pump.modelId,
    incidentId: (await pump.incidents()).filter(({ endedAt }) => endedAt === null)[0].id,
    nextRows: pump.rows(540, 560),
    lateSample: { tag: 'P3.flow', time: timeOf(690), value: 99 },
  };
}
