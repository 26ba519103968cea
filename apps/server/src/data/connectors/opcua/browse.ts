import { InputError } from '@prodrome/sdk';
import {
  AttributeIds,
  BrowseDirection,
  type ClientSession,
  NodeClass,
  type ReferenceDescription,
  ResultMask,
} from 'node-opcua-client';
import type { BrowsedNodes } from '../connectors.schemas.ts';
import type { Target } from '../source.ts';
import type { Identity } from './identity.ts';
import { inCalls } from './limits.ts';
import { readingOf } from './reading.ts';
import { withSession } from './session.ts';

const MAX_CHILDREN = 2_000;
const NODES_PER_READ = 100;
const DEADLINE_MS = 45_000;

async function childrenOf(session: ClientSession, nodeId: string): Promise<ReferenceDescription[]> {
  let result = await session.browse({
    nodeId,
    referenceTypeId: 'HierarchicalReferences',
    includeSubtypes: true,
    browseDirection: BrowseDirection.Forward,
    nodeClassMask: NodeClass.Object | NodeClass.Variable,
    resultMask: ResultMask.NodeClass | ResultMask.BrowseName | ResultMask.DisplayName,
  });
  if (result.statusCode.isBad())
    throw new InputError(`The server refused ${nodeId}: ${result.statusCode.name}.`);
  let children = result.references ?? [];
  while (result.continuationPoint?.length && children.length <= MAX_CHILDREN) {
    result = await session.browseNext(result.continuationPoint, false);
    children = children.concat(result.references ?? []);
  }
  return children;
}

export function browseNode(target: Target, identity: Identity, parent: string): Promise<BrowsedNodes> {
  return withSession(target, identity, AbortSignal.timeout(DEADLINE_MS), async (session) => {
    const children = await childrenOf(session, parent);
    const byId = new Map(children.slice(0, MAX_CHILDREN).map((child) => [child.nodeId.toString(), child]));
    const nodes: BrowsedNodes['nodes'] = Array.from(
      byId,
      ([nodeId, { displayName, browseName, nodeClass }]) => ({
        nodeId,
        name: displayName.text ?? browseName.name ?? nodeId,
        isVariable: nodeClass === NodeClass.Variable,
        reading: null,
      }),
    );
    const variables = nodes.filter(({ isVariable }) => isVariable);
    await inCalls(session, 'read', NODES_PER_READ, variables, async (batch) => {
      const values = await session.read(
        batch.map(({ nodeId }) => ({ nodeId, attributeId: AttributeIds.Value })),
      );
      values.map(readingOf).forEach(({ value, quality }, index) => {
        batch[index].reading =
          value === null ? (quality?.slice(0, 200) ?? 'no value') : String(Number(value.toPrecision(7)));
      });
    });
    return { nodes, truncated: children.length > MAX_CHILDREN };
  });
}
