import type { Conditions } from './conditions.ts';
import type { FaultKind, PlantTag } from './types.ts';

export interface Sensor extends Pick<PlantTag, 'description' | 'unit' | 'limits'> {
  /** The standard deviation of one reading. */
  readonly noise: number;
  /** Decimal places that the transmitter keeps. */
  readonly decimals: number;
  /** It can read below zero. */
  readonly signed?: boolean;
}

export interface FaultSignature<Signal extends string> {
  readonly name: string;
  /** How long it usually takes to reach its full size. */
  readonly growMs: number;
  /** Every signal that it moves, the plainest first. */
  readonly moves: readonly (readonly [Signal, 'high' | 'low'])[];
}

/** One kind of equipment: its sensors, and what they would read without noise. */
export interface Machine<Signal extends string = string> {
  readonly code: string;
  readonly name: string;
  readonly sensors: Readonly<Record<Signal, Sensor>>;
  readonly context: readonly NoInfer<Signal>[];
  readonly running: { readonly signal: NoInfer<Signal>; readonly above: number };
  readonly faults: Partial<Record<FaultKind, FaultSignature<NoInfer<Signal>>>>;
  physics(conditions: Conditions): (time: number) => Record<NoInfer<Signal>, number>;
}

/** Infers the signal names, so that the compiler checks every use of them. */
export function defineMachine<Signal extends string>(machine: Machine<Signal>): Machine<Signal> {
  return machine;
}

export function sensor(
  description: string,
  unit: string,
  noise: number,
  decimals: number,
  more: Pick<Sensor, 'limits' | 'signed'> = {},
): Sensor {
  return { description, unit, noise, decimals, ...more };
}

export const ambientSensor = sensor('Ambient air temperature', '°C', 0.08, 1, { signed: true });
