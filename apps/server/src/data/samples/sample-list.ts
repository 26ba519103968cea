import type { NamedSamples } from '../timeseries/samples.repository.ts';

export interface SampleItem {
  readonly tag: string;
  readonly time: number;
  readonly value: number | null;
  /** "good" or nothing for a good sample; anything else says why it is bad. */
  readonly quality?: string | null;
}

function indexIn(known: Map<string, number>, key: string): number {
  if (!known.has(key)) known.set(key, known.size);
  return known.get(key) ?? 0;
}

/** Turns samples that arrive one by one into columns. */
export function toColumns(items: readonly SampleItem[]): NamedSamples {
  const [tags, reasons] = [new Map<string, number>(), new Map([['', 0]])];
  const { length } = items;
  const columns = {
    tagIndexes: new Uint32Array(length),
    times: new Float64Array(length),
    values: new Float64Array(length),
    reasonIndexes: new Uint32Array(length),
  };
  items.forEach(({ tag, time, value, quality }, index) => {
    const stated = quality && quality.toLowerCase() !== 'good' ? quality : '';
    const reason = stated || (Number.isFinite(value) ? '' : 'no value');
    columns.tagIndexes[index] = indexIn(tags, tag);
    columns.times[index] = time;
    columns.values[index] = reason ? NaN : (value ?? NaN);
    columns.reasonIndexes[index] = reason ? indexIn(reasons, reason) : 0;
  });
  return { ...columns, tags: [...tags.keys()], reasons: [...reasons.keys()] };
}
