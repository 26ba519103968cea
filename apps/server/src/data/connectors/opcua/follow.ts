import { InputError } from '@prodrome/sdk';
import {
  AttributeIds,
  ClientMonitoredItemGroup,
  type ClientSubscription,
  type DataValue,
  TimestampsToReturn,
} from 'node-opcua-client';
import type { ConnectorOptions } from '../connectors.schemas.ts';
import type { Sink, Target } from '../source.ts';
import type { Identity } from './identity.ts';
import { readingOf } from './reading.ts';
import { withSession } from './session.ts';

const PUBLISH_MS = 1_000;
const KEEP_ALIVE_COUNT = 5;
/** A pulled cable closes nothing, so this many missed keep-alives count as a lost connection. */
const SILENT_KEEP_ALIVES = 4;
const NODES_PER_REQUEST = 500;
/** Changes that the server holds for each node between two publications. */
const QUEUE_SIZE = 1_000;

async function monitor(
  subscription: ClientSubscription,
  nodes: ConnectorOptions['nodes'],
  samplingInterval: number,
  sink: Sink,
): Promise<void> {
  const items = nodes.map(({ nodeId }) => ({ nodeId, attributeId: AttributeIds.Value }));
  const parameters = { samplingInterval, queueSize: QUEUE_SIZE, discardOldest: true };
  const group = ClientMonitoredItemGroup.create(subscription, items, parameters, TimestampsToReturn.Both);
  group.on('changed', (_item, data: DataValue, index: number) => {
    const reading = readingOf(data);
    // A failed source may keep the time of its last good value, and must not overwrite that value.
    const time = (reading.value === null ? null : data.sourceTimestamp) ?? data.serverTimestamp;
    sink.add({ tag: nodes[index].tag, time: time?.getTime() ?? Date.now(), ...reading });
  });
  await new Promise<void>((resolve, reject) => {
    group.on('initialized', resolve);
    group.on('terminated', (error) => reject(error ?? new InputError('The server refused the nodes.')));
  });
  group.monitoredItems.forEach(({ statusCode }, index) => {
    if (statusCode.isGoodish()) return;
    const { tag, nodeId } = nodes[index];
    sink.refuse(`The server refused ${nodeId}: ${statusCode.name}.`);
    sink.add({ tag, time: Date.now(), value: null, quality: statusCode.name });
  });
}

export function followNodes(
  target: Target,
  identity: Identity,
  sink: Sink,
  signal: AbortSignal,
): Promise<void> {
  let watchdog: NodeJS.Timeout | undefined;
  return withSession<undefined>(target, identity, signal, async (session) => {
    const { nodes, samplingMs } = target.options;
    const subscription = await session.createSubscription2({
      requestedPublishingInterval: PUBLISH_MS,
      requestedMaxKeepAliveCount: KEEP_ALIVE_COUNT,
      requestedLifetimeCount: 12 * KEEP_ALIVE_COUNT,
      publishingEnabled: true,
    });
    const lost = Promise.withResolvers<never>();
    const silentMs = SILENT_KEEP_ALIVES * subscription.maxKeepAliveCount * subscription.publishingInterval;
    watchdog = setTimeout(() => lost.reject(new InputError('The server has gone silent.')), silentMs).unref();
    subscription.on('keepalive', () => watchdog?.refresh());
    subscription.on('raw_notification', () => watchdog?.refresh());
    subscription.on('terminated', () => lost.reject(new InputError('The server ended the subscription.')));
    subscription.on('error', lost.reject);

    async function monitorAll(): Promise<never> {
      for (let start = 0; start < nodes.length; start += NODES_PER_REQUEST) {
        await monitor(subscription, nodes.slice(start, start + NODES_PER_REQUEST), samplingMs, sink);
      }
      sink.connected();
      return lost.promise;
    }
    return Promise.race([monitorAll(), lost.promise]);
  }).finally(() => clearTimeout(watchdog));
}
