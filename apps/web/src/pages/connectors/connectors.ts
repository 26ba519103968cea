import { api, unwrap, type Schemas } from '../../lib/index.ts';

export type Connector = Schemas['Connector'];
/** Those that the connector's dialog sets. */
export type Options = Omit<Connector['options'], 'nodes' | 'serverFingerprint'>;

export const POLL_MS = 2_000;

interface Kind {
  label: string;
  example: string;
  /** What it follows, as its own users call it. A broker has nothing to choose from, and no history. */
  node?: string;
}

export const KINDS: Record<Connector['kind'], Kind> = {
  opcua: { label: 'OPC UA', example: 'opc.tcp://plc.plant.local:4840', node: 'node' },
  'pi-web-api': { label: 'AVEVA PI Web API', example: 'https://pi.plant.local/piwebapi', node: 'point' },
  sql: { label: 'SQL database', example: 'postgres://db.plant.local/history, or mysql://…', node: 'tag' },
  mqtt: { label: 'MQTT with JSON', example: 'mqtts://broker.plant.local:8883' },
  sparkplug: { label: 'MQTT with Sparkplug B', example: 'mqtts://broker.plant.local:8883' },
};

export const STATE_LOOKS: Record<Connector['status']['state'], { status: string; label: string }> = {
  off: { status: 'stopped', label: 'Off' },
  waiting: { status: 'queued', label: 'Waiting for a worker' },
  connecting: { status: 'running', label: 'Connecting' },
  connected: { status: 'healthy', label: 'Connected' },
  retrying: { status: 'no-data', label: 'Not connected' },
};

type Changes = Partial<Pick<Connector, 'name' | 'url' | 'username' | 'enabled'>> & {
  password?: string;
  options?: Partial<Connector['options']>;
};

export function changeConnector({ id, revision }: Connector, changes: Changes): Promise<Connector> {
  return unwrap(
    api.PATCH('/api/v1/connectors/{id}', { params: { path: { id } }, body: { ...changes, revision } }),
  );
}
