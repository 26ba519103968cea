import type { NamedSamples } from '../timeseries/samples.repository.ts';

export interface SampleItem {
  readonly tag: string;
  readonly time: number;
  readonly value: number | null;
  /** "good" or nothing for a good sample; anything else says why it is bad. */
  readonly quality?: string | null;
}

function indexIn(known: Map<string, number>, key: string): number {
  return known.get(key) ?? known.set(key, known.size).size - 1;
}

/** Of samples that share their tag and time, keeps the last. */
export function withoutRepeats(items: readonly SampleItem[]): readonly SampleItem[] {
  const latest = new Map<string, { time: number }>();
  // History comes in order, and then needs no key for each sample.
  const areRising = items.every(({ tag, time }) => {
    const before = latest.get(tag);
    if (!before) return latest.set(tag, { time });
    const isLater = time > before.time;
    before.time = time;
    return isLater;
  });
  return areRising ? items : [...new Map(items.map((item) => [`${item.time} ${item.tag}`, item])).values()];
}

export function countByTag(items: readonly SampleItem[]): Map<string, { count: number }> {
  const counts = new Map<string, { count: number }>();
  for (const { tag } of items) {
    const known = counts.get(tag);
    if (known) known.count++;
    else counts.set(tag, { count: 1 });
  }
  return counts;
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
