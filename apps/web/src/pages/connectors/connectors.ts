import { api, unwrap, type Schemas } from '../../lib/index.ts';

export type Connector = Schemas['Connector'];

export const POLL_MS = 2_000;

export const KINDS: Record<Connector['kind'], { label: string; example: string }> = {
  opcua: { label: 'OPC UA', example: 'opc.tcp://plc.plant.local:4840' },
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
