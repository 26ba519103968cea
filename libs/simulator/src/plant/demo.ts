import { InputError, type Rows, type TimeRange } from '@prodrome/sdk';
import { DAY, HOUR, MINUTE } from '../time.ts';
import { describeEquipment, describeFault, readSensors } from './equipment.ts';
import type { DisturbedTag, Equipment, Fault, FaultKind, LoadRange } from './types.ts';

export interface DemoUnit {
  /** Such as `U1`. */
  readonly id: string;
  readonly name: string;
  readonly equipment: readonly Equipment[];
}

export interface DemoFault extends Fault {
  /** The equipment's id. */
  readonly equipment: string;
  readonly name: string;
  /** Every tag that the fault moves, the plainest first. */
  readonly disturbed: readonly DisturbedTag[];
}

export interface DemoPlant {
  readonly site: { readonly name: string; readonly timezone: string };
  readonly units: readonly DemoUnit[];
  /** Every time is in milliseconds from the origin, so the past is negative. */
  readonly schedule: {
    readonly history: TimeRange;
    readonly training: TimeRange;
    readonly outages: readonly (TimeRange & { readonly unit: string })[];
    readonly loadRanges: readonly (LoadRange & { readonly unit: string })[];
    readonly faults: readonly DemoFault[];
  };
}

export interface DemoOptions {
  /** The moment of the demo's first start. It counts to the whole minute. */
  readonly origin: number;
  /** Rows fall on the multiples of `intervalMs` from `from` up to, but not including, `to`. */
  readonly from: number;
  readonly to: number;
  readonly intervalMs: number;
  readonly seed?: number;
}

const units: DemoUnit[] = [1, 2].map((unit) => ({
  id: `U${unit}`,
  name: `Unit ${unit}`,
  equipment: (['boiler', 'fan', 'mill'] as const).map((kind) => describeEquipment(unit, kind)),
}));

function locate(id: string): { unit: DemoUnit; equipment: Equipment } {
  for (const unit of units) {
    const equipment = unit.equipment.find((candidate) => candidate.id === id);
    if (equipment) return { unit, equipment };
  }
  const known = units.flatMap((unit) => unit.equipment.map((equipment) => equipment.id));
  throw new InputError(`The demo plant has no equipment "${id}". Choose from: ${known.join(', ')}.`);
}

function fault(equipment: string, kind: FaultKind, fromHour: number, toHour?: number): DemoFault {
  return {
    equipment,
    kind,
    from: fromHour * HOUR,
    ...(toHour !== undefined && { to: toHour * HOUR }),
    ...describeFault(locate(equipment).equipment, kind),
  };
}

export const demoPlant: DemoPlant = {
  site: { name: 'Demo power station (simulated)', timezone: 'UTC' },
  units,
  schedule: {
    history: { from: -8 * DAY, to: 0 },
    training: { from: -8 * DAY, to: -3 * DAY },
    // Unit 1 is stopped to mend its leaking tube.
    outages: [{ unit: 'U1', from: -56 * HOUR, to: -46 * HOUR }],
    loadRanges: [{ unit: 'U2', from: -68 * HOUR, to: -58 * HOUR, megawatts: 135 }],
    faults: [
      fault('U1.BLR', 'tube-leak', -68, -56),
      fault('U2.MILL', 'separator-fault', -38, -32),
      fault('U1.MILL', 'wet-coal', -29, -20),
      fault('U1.IDF', 'bearing-heating', -16),
      fault('U2.BLR', 'tube-leak', -7),
    ],
  },
};

/** The readings of one piece of demo equipment. A time has the same values in any call with the same origin. */
export function simulateDemo(equipmentOrId: Equipment | string, options: DemoOptions): Rows {
  const { origin, from, to, intervalMs, seed = 1 } = options;
  if (!(intervalMs > 0)) throw new InputError(`The interval must be above zero, not ${intervalMs} ms.`);
  const { unit, equipment } = locate(typeof equipmentOrId === 'string' ? equipmentOrId : equipmentOrId.id);
  const { faults, outages, loadRanges } = demoPlant.schedule;
  const first = Math.ceil(from / intervalMs);
  const length = Math.max(0, Math.ceil(to / intervalMs) - first);
  const times = Float64Array.from({ length }, (_, row) => (first + row) * intervalMs);
  return readSensors(equipment, times, {
    // So that the history, one row a minute, is the same whenever the demo is started.
    origin: Math.floor(origin / MINUTE) * MINUTE,
    seed,
    events: {
      faults: faults.filter((each) => each.equipment === equipment.id),
      outages: outages.filter((each) => each.unit === unit.id),
      loadRanges: loadRanges.filter((each) => each.unit === unit.id),
    },
  });
}
