import type { Signal } from './template.entity.ts';

export const needed = (key: string, description: string, unit: string): Signal => ({
  key,
  description,
  unit,
  optional: false,
});
export const optional = (key: string, description: string, unit: string): Signal => ({
  key,
  description,
  unit,
  optional: true,
});
export const keysOf = (signals: Signal[]): string[] => signals.map(({ key }) => key);

export const AMBIENT = optional('AMBIENT_TEMP', 'Ambient air temperature', '°C');
