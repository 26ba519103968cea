import { InputError, type Rows, type TimeRange } from '@prodrome/sdk';
import { DEFAULT_START, HOUR, MINUTE } from '../time.ts';
import { describeEquipment, describeFault, readSensors } from './equipment.ts';
import type { DisturbedTag, Equipment, EquipmentKind, FaultKind } from './types.ts';

/** Hours from the scenario's start. Without `toHour` it lasts to the end. */
interface Hours {
  readonly fromHour: number;
  readonly toHour?: number;
}

interface DeadTag extends Hours {
  readonly tag: string;
  /** What the dead sensor gives: nothing (the default), its last value, or zero. */
  readonly reads?: 'missing' | 'stuck' | 'zero';
}

export interface ScenarioOptions {
  readonly kind: EquipmentKind;
  readonly hours: number;
  /** The default is one minute. */
  readonly intervalMs?: number;
  readonly seed?: number;
  readonly faults?: readonly (Hours & { kind: FaultKind; growHours?: number; size?: number })[];
  readonly deadTags?: readonly DeadTag[];
  readonly outages?: readonly Hours[];
  /** The daily cycle keeps within 170 to 300 MW. */
  readonly loadRanges?: readonly (Hours & { megawatts: number })[];
}

export interface TrueFault {
  readonly kind: FaultKind;
  readonly startRow: number;
  /** The first row after the fault, or the number of rows. */
  readonly endRow: number;
  /** Every tag that the fault moves, the plainest first. */
  readonly disturbed: readonly DisturbedTag[];
}

export interface Scenario {
  readonly equipment: Equipment;
  readonly rows: Rows;
  /** 1 on each row that has a fault. Dead tags do not count. */
  readonly labels: Uint8Array;
  readonly faults: readonly TrueFault[];
}

function rangeOf({ fromHour, toHour = Infinity }: Hours): TimeRange {
  return { from: fromHour * HOUR, to: toHour * HOUR };
}

function killTag(rows: Rows, { tag, reads = 'missing' }: DeadTag, startRow: number, endRow: number): void {
  const width = rows.tags.length;
  const column = rows.tags.indexOf(tag);
  if (column < 0) throw new InputError(`There is no tag "${tag}". Choose from: ${rows.tags.join(', ')}.`);
  const last = rows.values[Math.max(0, startRow - 1) * width + column];
  const value = { missing: NaN, stuck: last, zero: 0 }[reads];
  for (let row = startRow; row < endRow; row++) rows.values[row * width + column] = value;
}

/** Runs a piece of Unit 1's equipment through chosen events. One seed gives the same noise whatever the events. */
export function simulateScenario(options: ScenarioOptions): Scenario {
  const {
    kind,
    hours,
    intervalMs = MINUTE,
    seed = 1,
    deadTags = [],
    outages = [],
    loadRanges = [],
  } = options;
  if (!(hours > 0 && intervalMs > 0))
    throw new InputError('A scenario needs a length and an interval above zero.');
  const equipment = describeEquipment(1, kind);
  const count = Math.ceil((hours * HOUR) / intervalMs);
  const rowAt = (elapsed: number): number => Math.max(0, Math.min(count, Math.ceil(elapsed / intervalMs)));
  const faults = (options.faults ?? []).map((fault) => {
    const { growMs, disturbed } = describeFault(equipment, fault.kind);
    return { ...fault, ...rangeOf(fault), disturbed, growMs: (fault.growHours ?? growMs / HOUR) * HOUR };
  });

  const times = Float64Array.from({ length: count }, (_, row) => DEFAULT_START + row * intervalMs);
  const rows = readSensors(equipment, times, {
    origin: DEFAULT_START,
    seed,
    events: {
      faults,
      outages: outages.map(rangeOf),
      loadRanges: loadRanges.map((range) => ({ ...rangeOf(range), megawatts: range.megawatts })),
    },
  });
  for (const dead of deadTags) killTag(rows, dead, rowAt(rangeOf(dead).from), rowAt(rangeOf(dead).to));

  const trueFaults = faults.map(({ kind, from, to, disturbed }) => ({
    kind,
    startRow: rowAt(from),
    endRow: rowAt(to),
    disturbed,
  }));
  const labels = new Uint8Array(count);
  for (const { startRow, endRow } of trueFaults) labels.fill(1, startRow, endRow);
  return { equipment, rows, labels, faults: trueFaults };
}
