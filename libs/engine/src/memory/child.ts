import { evenlySpaced, gatherRows, pickColumns } from '@prodrome/numerics';
import type { Detector, MemoryChange } from '@prodrome/sdk';
import { callDetector } from '../detector-calls.ts';
import type { LearnedRange, TagProfile, TrainedModel } from '../model.ts';
import { describeTags } from '../report.ts';
import { contextColumns, createCover } from './coverage.ts';
import { readMemory, updatesOf } from './view.ts';

const MAX_NEW_ANCHORS = 50;

function widenWatchedTags({ profiles, scaling }: TrainedModel, added: Float64Array): TagProfile[] {
  const { columns, means, deviations } = scaling;
  const widened = profiles.map((profile) => ({ ...profile }));
  added.forEach((z, cell) => {
    const column = cell % columns.length;
    const profile = widened[columns[column]];
    if (profile.role !== 'watched') return;
    const value = means[column] + z * deviations[column];
    profile.min = Math.min(profile.min, value);
    profile.max = Math.max(profile.max, value);
  });
  return widened;
}

function widenRange(detector: Detector, model: TrainedModel, added: Float64Array): LearnedRange | undefined {
  const columns = contextColumns(model);
  if (columns.length === 0) return undefined;
  const { learnedRange, scaling } = model;
  const width = scaling.tags.length;
  return {
    columns,
    centres: Float64Array.from([...(learnedRange?.centres ?? []), ...pickColumns(added, width, columns)]),
    radius: learnedRange?.radius ?? createCover(readMemory(detector, model), width, columns).radius,
  };
}

/** The model after a change to its memory. The scaling stays, so that old and new rows compare. */
export function createChild(detector: Detector, model: TrainedModel, change: MemoryChange): TrainedModel {
  const { count, values } = change.add;
  const newAnchors = gatherRows(values, model.scaling.tags.length, evenlySpaced(count, MAX_NEW_ANCHORS));
  const child = {
    ...model,
    fitted: callDetector(detector, 'memory.apply', () => updatesOf(detector).apply(model.fitted, change)),
    profiles: widenWatchedTags(model, values),
    peers: { ...model.peers, anchors: Float64Array.from([...model.peers.anchors, ...newAnchors]) },
    learnedRange: widenRange(detector, model, values),
  };
  return { ...child, report: { ...model.report, tags: describeTags(child) } };
}
