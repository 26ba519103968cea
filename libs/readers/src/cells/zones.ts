import { HOUR_MS } from '@prodrome/sdk';
import { readOffset } from '@prodrome/time';

/** Hours east of UTC. An abbreviation with several meanings lists them all. */
const ABBREVIATIONS: Readonly<Record<string, readonly number[]>> = {
  WET: [0],
  WEST: [1],
  CET: [1],
  MEZ: [1],
  CEST: [2],
  MESZ: [2],
  EET: [2],
  EEST: [3],
  SAST: [2],
  EST: [-5],
  EDT: [-4],
  CDT: [-5],
  MST: [-7],
  MDT: [-6],
  PST: [-8],
  PDT: [-7],
  AKST: [-9],
  AKDT: [-8],
  HST: [-10],
  ADT: [-3],
  BRT: [-3],
  JST: [9],
  KST: [9],
  HKT: [8],
  SGT: [8],
  AWST: [8],
  ACST: [9.5],
  ACDT: [10.5],
  AEST: [10],
  AEDT: [11],
  NZST: [12],
  NZDT: [13],
  BST: [1],
  CST: [-6, 8],
  IST: [5.5, 1, 2],
  AST: [-4, 3],
};

/** The offsets in ms that "+02:00", "UTC-5" or "CEST" may mean; none for any other text. */
export function writtenOffsets(zone: string): number[] {
  const offset = readOffset(zone);
  if (offset !== undefined) return [offset];
  return (ABBREVIATIONS[zone.toUpperCase()] ?? []).map((hours) => hours * HOUR_MS);
}
