import { AttributeIds, type ClientSession, VariableIds } from 'node-opcua-client';

const LIMITS = {
  monitor: VariableIds.Server_ServerCapabilities_OperationLimits_MaxMonitoredItemsPerCall,
  read: VariableIds.Server_ServerCapabilities_OperationLimits_MaxNodesPerRead,
};

/**
 * Hands the nodes to `call`, as many at a time as the server takes and at most `most`. A server need not state its
 * limit, so one that refuses a call as too large is asked for half.
 */
export async function inCalls<Node>(
  session: ClientSession,
  service: keyof typeof LIMITS,
  most: number,
  nodes: readonly Node[],
  call: (nodes: Node[]) => Promise<void>,
): Promise<void> {
  if (nodes.length === 0) return;
  const stated = await session.read({ nodeId: `i=${LIMITS[service]}`, attributeId: AttributeIds.Value });
  // Zero, like no answer, means no limit.
  let size = Math.min(most, Number(stated.value.value) || most);
  for (let start = 0; start < nodes.length;) {
    const part = nodes.slice(start, start + size);
    try {
      await call(part);
      start += part.length;
    } catch (error) {
      if (part.length === 1 || !String(error).includes('BadTooManyOperations')) throw error;
      size = Math.ceil(part.length / 2);
    }
  }
}
