import { InputError, type Rows } from '@prodrome/sdk';
import { normalAt, streamOf, wanderAt } from '../noise.ts';
import { MINUTE } from '../time.ts';
import { boiler } from './boiler.ts';
import { conditionsOf } from './conditions.ts';
import { fan } from './fan.ts';
import type { FaultSignature, Machine } from './machine.ts';
import { mill } from './mill.ts';
import type { DisturbedTag, Equipment, EquipmentKind, Events, FaultKind } from './types.ts';

const MACHINES: Record<EquipmentKind, Machine> = { boiler, fan, mill };

/** Longer than a start-up and the slowest lag after it. */
const SETTLE_MS = 150 * MINUTE;
/** Each transmitter's zero also wanders, by about as much as its noise. */
const ZERO_MEMORY = 30 * MINUTE;

export function describeEquipment(unit: number, kind: EquipmentKind): Equipment {
  const { code, name: machineName, sensors, context, running } = MACHINES[kind];
  const id = `U${unit}.${code}`;
  const name = `Unit ${unit} ${machineName}`;
  const tagOf = (signal: string): string => `${id}.${signal}`;
  const tags = Object.entries(sensors).map(([signal, { description, unit, limits }]) => ({
    name: tagOf(signal),
    signal,
    description,
    unit,
    ...(limits && { limits }),
  }));
  const model = {
    name: `${name} health`,
    tags: tags.map((tag) => tag.name),
    contextTags: context.map(tagOf),
    running: { tag: tagOf(running.signal), above: running.above, settleMs: SETTLE_MS },
  };
  return { id, name, kind, tags, model };
}

export function describeFault(
  equipment: Equipment,
  kind: FaultKind,
): Pick<FaultSignature<string>, 'name' | 'growMs'> & { disturbed: DisturbedTag[] } {
  const { faults } = MACHINES[equipment.kind];
  const signature = faults[kind];
  if (!signature) {
    const known = Object.keys(faults).join(', ');
    throw new InputError(`A ${equipment.kind} cannot have the fault "${kind}". Choose from: ${known}.`);
  }
  const disturbed = signature.moves.map(([signal, direction]) => ({
    tag: `${equipment.id}.${signal}`,
    direction,
  }));
  return { name: signature.name, growMs: signature.growMs, disturbed };
}

/** What the equipment's sensors read at the given times. */
export function readSensors(
  equipment: Equipment,
  times: Float64Array,
  { origin, seed, events }: { origin: number; seed: number; events: Events },
): Rows {
  const machine = MACHINES[equipment.kind];
  const [unit] = equipment.id.split('.');
  const truthAt = machine.physics(conditionsOf(seed, unit, events));
  const channels = equipment.tags.map(({ name, signal }) => {
    const { noise, decimals, signed } = machine.sensors[signal];
    const stream = streamOf(seed, name);
    const floor = signed ? -Infinity : 0;
    return { signal, noise, floor, steps: 10 ** decimals, stream, zeroStream: streamOf(stream, 'zero') };
  });

  const values = new Float64Array(times.length * channels.length);
  let cell = 0;
  for (const time of times) {
    const elapsed = time - origin;
    const truth = truthAt(elapsed);
    for (const { signal, noise, floor, steps, stream, zeroStream } of channels) {
      const error = noise * (normalAt(stream, elapsed) + wanderAt(zeroStream, elapsed, ZERO_MEMORY));
      // Adding zero turns -0 into 0, which a database would not keep apart.
      values[cell++] = Math.round(Math.max(floor, truth[signal] + error) * steps) / steps + 0;
    }
  }
  const segmentStarts = times.length > 0 ? [0] : [];
  return { tags: equipment.model.tags, count: times.length, values, times, segmentStarts };
}
