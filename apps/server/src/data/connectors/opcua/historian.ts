import {
  AttributeIds,
  type ClientSession,
  type DataValue,
  type ReadValueIdOptions,
  VariableIds,
  makeBrowsePath,
} from 'node-opcua-client';
import { type Historian, type NodeFacts, longestSilenceMs, pacer } from '../history/historian.ts';
import type { Target } from '../source.ts';
import { type HistoryLimits, HistoryReader } from './history-read.ts';
import type { Identity } from './identity.ts';
import { inCalls } from './limits.ts';
import { withSession } from './session.ts';

const OWN_LIMITS: HistoryLimits = { nodesPerRead: 50, valuesPerNode: 2_000 };
const PROPERTIES = [
  '.EngineeringUnits',
  '/HA Configuration.Stepped',
  '/HA Configuration.MaxTimeInterval',
  '/HA Configuration.ExceptionDeviation',
];

async function readValues(session: ClientSession, wanted: ReadValueIdOptions[]): Promise<DataValue[]> {
  const values: DataValue[] = [];
  await inCalls(session, 'read', wanted.length, wanted, async (part) => {
    values.push(...(await session.read(part)));
  });
  return values;
}

/** Each node in a read may need a continuation point. A limit of 0, or none, is no limit. */
async function limitsOf(session: ClientSession): Promise<HistoryLimits> {
  const stated = await readValues(
    session,
    [
      VariableIds.Server_ServerCapabilities_OperationLimits_MaxNodesPerHistoryReadData,
      VariableIds.Server_ServerCapabilities_MaxHistoryContinuationPoints,
      VariableIds.HistoryServerCapabilities_MaxReturnDataValues,
    ].map((id) => ({ nodeId: `i=${id}`, attributeId: AttributeIds.Value })),
  );
  const [nodes, points, values] = stated.map(({ value }) => Number(value.value) || Infinity);
  return {
    nodesPerRead: Math.min(OWN_LIMITS.nodesPerRead, nodes, points),
    valuesPerNode: Math.min(OWN_LIMITS.valuesPerNode, values),
  };
}

const textOf = (localized: unknown): string => (localized as { text?: string | null } | null)?.text ?? '';

async function factsOf(
  session: ClientSession,
  nodeId: string,
  repeatMs: number,
): Promise<NodeFacts | undefined> {
  const found = await session.translateBrowsePath(PROPERTIES.map((path) => makeBrowsePath(nodeId, path)));
  const [nodeClass, ...others] = await readValues(session, [
    { nodeId, attributeId: AttributeIds.NodeClass },
    { nodeId, attributeId: AttributeIds.Description },
    ...found.map(({ targets }) => ({
      nodeId: targets?.at(0)?.targetId.toString() ?? 'i=0',
      attributeId: AttributeIds.Value,
    })),
  ]);
  if (nodeClass.statusCode.isBad()) return undefined;
  const [description, units, stepped, maxMs, deviation] = others.map(({ value }): unknown => value.value);
  const labels = {
    description: textOf(description),
    unit: textOf((units as { displayName?: unknown } | null)?.displayName),
  };
  if (stepped !== true && !(Number(maxMs) > 0) && !(Number(deviation) > 0)) return labels;
  // Live, a steady value comes only as often as the connector repeats it.
  const staleAfterMs =
    Number(maxMs) > 0 && repeatMs > 0 ? longestSilenceMs(Math.max(Number(maxMs), repeatMs)) : null;
  return { ...labels, interpolation: stepped === true ? 'step' : 'ramp', staleAfterMs };
}

/** In a session of its own, so that a long read cannot starve a subscription. */
export function withOpcuaHistorian<Result>(
  target: Target,
  identity: Identity,
  signal: AbortSignal,
  use: (historian: Historian) => Promise<Result>,
): Promise<Result> {
  const { requestsPerSecond, repeatMs } = target.options;
  const pace = pacer(requestsPerSecond, signal);
  return withSession(target, identity, signal, async (session) => {
    const reader = new HistoryReader(session, await limitsOf(session), pace);
    return use({
      read: (nodeIds, range) => reader.read(nodeIds, range),
      async describe(nodeIds) {
        const all = new Map<string, NodeFacts>();
        for (const nodeId of nodeIds) {
          await pace();
          const facts = await factsOf(session, nodeId, repeatMs);
          if (facts) all.set(nodeId, facts);
        }
        return all;
      },
    });
  });
}
