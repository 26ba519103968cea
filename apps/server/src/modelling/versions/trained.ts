import {
  type TrainedModel,
  type TrainingReport,
  averagedTags,
  encodeData,
  encodeModel,
} from '@prodrome/engine';
import type { Detector, Rows } from '@prodrome/sdk';
import { createHash } from 'node:crypto';
import { type TagScale, scalesOf } from '../../data/timeseries/score-packing.ts';

/** What a compute thread gives back for a new version. */
export interface Trained {
  readonly file: Uint8Array;
  readonly detectorVersion: string;
  readonly fingerprint: string;
  readonly limit: number;
  readonly report: TrainingReport;
  readonly scales: TagScale[];
  /** The tags whose faster samples would be better averaged. */
  readonly averageable: string[];
  readonly memoryRows: number | null;
  readonly memoryTimes: Uint8Array | null;
}

export const sha256 = (data: string | Uint8Array): string => createHash('sha256').update(data).digest('hex');

export function fingerprintOf({ tags, segmentStarts, times, values }: Rows): string {
  const hash = createHash('sha256')
    .update(JSON.stringify([tags, segmentStarts]))
    .update(times);
  // NaN has many bit patterns, and a missing value must always hash alike.
  return hash.update(values.map((value) => (Number.isNaN(value) ? Infinity : value))).digest('hex');
}

export function toTrained(detector: Detector, model: TrainedModel, fingerprint: string): Trained {
  const memory = detector.memory?.view(model.fitted);
  return {
    file: encodeModel(model),
    detectorVersion: model.detector.version,
    fingerprint,
    limit: model.limit,
    report: model.report,
    scales: scalesOf(model),
    averageable: averagedTags(model),
    memoryRows: memory?.count ?? null,
    memoryTimes: memory ? encodeData(memory.times) : null,
  };
}
