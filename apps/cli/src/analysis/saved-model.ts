import { type TrainedModel, encodeModel } from '@prodrome/engine';
import { unitInName } from '@prodrome/readers';
import type { Reference } from './conform.ts';

/** The engine knows no units, so they travel beside its fields, in the order of its tags. Older files have none. */
type SavedModel = TrainedModel & { readonly units?: unknown };

export function encodeWithUnits(model: TrainedModel, units: Reference['units']): Uint8Array {
  const saved: SavedModel = { ...model, units: model.tags.map((tag) => units.get(tag) ?? null) };
  return encodeModel(saved);
}

export function savedUnits({ tags, units }: SavedModel): Reference['units'] {
  const saved: readonly unknown[] = Array.isArray(units) ? units : [];
  return new Map(tags.map((tag, at) => [tag, typeof saved[at] === 'string' ? saved[at] : unitInName(tag)]));
}
