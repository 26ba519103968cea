import { InputError } from '@prodrome/sdk';
import { setTimeout as sleep } from 'node:timers/promises';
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
import { inCalls } from './limits.ts';
import { readingOf } from './reading.ts';
import { withSession } from './session.ts';

const PUBLISH_MS = 1_000;
const KEEP_ALIVE_COUNT = 5;
/** A pulled cable closes nothing, so this many missed keep-alives count as a lost connection. */
const SILENT_KEEP_ALIVES = 4;
const NODES_PER_REQUEST = 500;
const FIRST_RETRY_MS = 1_000;
const LAST_RETRY_MS = 60_000;
/** Changes that the server holds for each node between two publications. */
const QUEUE_SIZE = 1_000;

type Node = ConnectorOptions['nodes'][number];

/** A server with no source time sends zero, which is the year 1601. */
const known = (time: Date | null): number | undefined => (time && +time > 0 ? +time : undefined);

function timeOf({ sourceTimestamp, serverTimestamp }: DataValue, isGood: boolean): number {
  const [source, server] = [known(sourceTimestamp), known(serverTimestamp) ?? Date.now()];
  // A failed source may keep the time of its last good value, and must not overwrite that value.
  return isGood ? (source ?? server) : server + Number(server === source);
}

/** `refused` hears of each node that the server refuses, now or later. */
async function monitor(
  subscription: ClientSubscription,
  nodes: readonly Node[],
  samplingInterval: number,
  sink: Sink,
  refused: (node: Node, status: string) => void,
): Promise<void> {
  const items = nodes.map(({ nodeId }) => ({ nodeId, attributeId: AttributeIds.Value }));
  const parameters = { samplingInterval, queueSize: QUEUE_SIZE, discardOldest: true };
  const group = ClientMonitoredItemGroup.create(subscription, items, parameters, TimestampsToReturn.Both);
  group.on('changed', (item, data: DataValue, index: number) => {
    const node = nodes[index];
    if (/^BadNodeId(Unknown|Invalid)/.test(data.statusCode.name)) {
      // It was deleted, as by a download to the PLC. A server need not take it up again when it is back.
      item.terminate().catch(() => undefined);
      return refused(node, data.statusCode.name);
    }
    if (data.statusCode.hasOverflowBit)
      sink.lose(
        `The server's queue for ${node.nodeId} overflowed, and changes were lost. Sample it less often.`,
      );
    const reading = readingOf(data);
    sink.add({ tag: node.tag, time: timeOf(data, reading.value !== null), ...reading });
  });
  await new Promise<void>((resolve, reject) => {
    group.on('initialized', resolve);
    group.on('terminated', (error) => reject(error ?? new InputError('The server refused the nodes.')));
  });
  const statuses = group.monitoredItems.map(({ statusCode }) => statusCode);
  statuses.forEach((status, index) => {
    if (!status.isGoodish()) refused(nodes[index], status.name);
  });
  // The client keeps every group, so each fruitless retry would leave one behind.
  if (!statuses.some((status) => status.isGoodish())) await group.terminate().catch(() => undefined);
}

export function followNodes(
  target: Target,
  identity: Identity,
  sink: Sink,
  signal: AbortSignal,
): Promise<void> {
  let watchdog: NodeJS.Timeout | undefined;
  const ended = new AbortController();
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

    let waiting = [...nodes];
    const refusals = new Map<Node, string>();
    const refused = (node: Node, status: string): void => {
      waiting.push(node);
      if (refusals.get(node) === status) return;
      refusals.set(node, status);
      sink.refuse(`The server refused ${node.nodeId}: ${status}.`);
      sink.add({ tag: node.tag, time: Date.now(), value: null, quality: status });
    };
    async function monitorWaiting(): Promise<void> {
      const tried = waiting;
      waiting = [];
      await inCalls(session, 'monitor', NODES_PER_REQUEST, tried, (part) =>
        monitor(subscription, part, samplingMs, sink, refused),
      );
      const stillRefused = new Set(waiting);
      for (const node of tried) if (!stillRefused.has(node)) refusals.delete(node);
    }

    async function monitorAll(): Promise<never> {
      await monitorWaiting();
      sink.connected();
      // A server that is starting refuses the nodes that it has not loaded yet.
      for (
        let waitMs = FIRST_RETRY_MS;
        ;
        waitMs = waiting.length > 0 ? Math.min(LAST_RETRY_MS, 2 * waitMs) : FIRST_RETRY_MS
      ) {
        await sleep(waitMs, undefined, { signal: ended.signal });
        await monitorWaiting();
      }
    }
    return Promise.race([monitorAll(), lost.promise]);
  }).finally(() => {
    clearTimeout(watchdog);
    ended.abort();
  });
}
