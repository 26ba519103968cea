import type { Schemas } from '../../lib/index.ts';

/** Worst first. */
const STATES: Schemas['HealthState'][] = [
  'alarm',
  'warning',
  'no-data',
  'outside-trained-range',
  'healthy',
  'stopped',
  'not-monitored',
];

export const countStates = (
  machines: readonly Schemas['Machine'][],
): { state: Schemas['HealthState']; count: number }[] =>
  STATES.map((state) => ({ state, count: machines.filter((machine) => machine.state === state).length }));
