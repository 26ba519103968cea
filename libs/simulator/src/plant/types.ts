import type { TimeRange } from '@prodrome/sdk';

export type EquipmentKind = 'boiler' | 'fan' | 'mill';
export type FaultKind = 'tube-leak' | 'bearing-heating' | 'separator-fault' | 'wet-coal';

export interface PlantTag {
  /** Unique in the plant, such as `U1.IDF.FRONT_BRG_TEMP`. */
  readonly name: string;
  /** The name within its equipment, such as `FRONT_BRG_TEMP`. */
  readonly signal: string;
  readonly description: string;
  readonly unit: string;
  /** Engineering limits, in the tag's unit. */
  readonly limits?: { readonly low?: number; readonly high?: number };
}

export interface SuggestedModel {
  readonly name: string;
  readonly tags: readonly string[];
  readonly contextTags: readonly string[];
  readonly running: { readonly tag: string; readonly above: number; readonly settleMs: number };
}

export interface Equipment {
  /** Such as `U1.IDF`. */
  readonly id: string;
  readonly name: string;
  readonly kind: EquipmentKind;
  readonly tags: readonly PlantTag[];
  readonly model: SuggestedModel;
}

export interface DisturbedTag {
  readonly tag: string;
  readonly direction: 'high' | 'low';
}

export interface Fault {
  readonly kind: FaultKind;
  /** Milliseconds from the origin. */
  readonly from: number;
  /** When it is repaired. Without it the fault stays, at its full size once grown. */
  readonly to?: number;
  /** The time it takes to grow, in a straight line, to its full size. */
  readonly growMs: number;
  /** Scales the full size. The default is 1. */
  readonly size?: number;
}

/** The unit is held near a load that its daily cycle does not visit. */
export interface LoadRange extends TimeRange {
  readonly megawatts: number;
}

/** All that happens to one piece of equipment beyond its daily cycle. Times count from the origin; `to` is left out. */
export interface Events {
  readonly faults: readonly Fault[];
  readonly outages: readonly TimeRange[];
  readonly loadRanges: readonly LoadRange[];
}
