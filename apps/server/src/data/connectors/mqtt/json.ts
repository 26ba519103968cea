import { InputError } from '@prodrome/sdk';
import { type Reading, toReading } from '../source.ts';
import type { Qualities } from './quality.ts';

export interface JsonSample extends Reading {
  readonly tag: string;
  readonly time?: number;
}

const MAX_DEPTH = 8;
const KEYS = {
  value: ['value', 'v'],
  time: ['timestamp', 'time', 'ts', 't'],
  quality: ['quality', 'q'],
  name: ['tag', 'name', 'id'],
};
/** It often holds a label or a state, so it counts only where it holds a verdict. */
const STATUS = /^status_?(code)?$/i;
const isVerdict = (given: unknown): boolean => typeof given === 'string' && /^(bad|uncertain)/i.test(given);
const ZONED_TIME = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)$/i;
/** Unix times of this century differ by a thousand times from one unit to the next, so their size tells which. */
const UNITS = [
  { from: 1e17, ms: 1e-6 },
  { from: 1e14, ms: 1e-3 },
  { from: 1e11, ms: 1 },
  { from: 1e8, ms: 1e3 },
];

function readTime(given: unknown): number {
  const number = typeof given === 'string' && /^\d+(\.\d+)?$/.test(given) ? Number(given) : given;
  const time =
    typeof number === 'number'
      ? number * (UNITS.find(({ from }) => number >= from)?.ms ?? NaN)
      : typeof given === 'string' && ZONED_TIME.test(given)
        ? Date.parse(given.replace(' ', 'T'))
        : NaN;
  if (Number.isFinite(time)) return Math.round(time);
  throw new InputError(
    `the time ${JSON.stringify(given).slice(0, 60)} is neither Unix time nor ISO 8601 with a zone.`,
  );
}

/** What an object says of all that lies within it. */
interface Shared {
  readonly time?: number;
  /** Why it is bad. */
  readonly reason?: string;
}

interface Message {
  readonly topic: string;
  readonly qualities: Qualities;
}

const sampleOf = (tag: string, { time, reason }: Shared, reading: Reading): JsonSample => ({
  tag,
  time,
  ...(reason ? { value: null, quality: reason } : reading),
});

function* walk(
  message: Message,
  node: unknown,
  path: string,
  parent: string,
  shared: Shared,
  depth: number,
): Generator<JsonSample> {
  if (depth > MAX_DEPTH) throw new InputError(`it is nested over ${MAX_DEPTH} deep.`);
  if (Array.isArray(node)) {
    // Bare numbers in a list have no names.
    for (const item of node)
      if (typeof item === 'object' && item !== null)
        yield* walk(message, item, path, parent, shared, depth + 1);
    return;
  }
  if (typeof node !== 'object' || node === null) {
    const reading = toReading(node);
    // Among other fields, text is more likely a label or a unit than a failed reading.
    if (depth === 0 || reading.value !== null || node === null) yield sampleOf(path, shared, reading);
    return;
  }

  const fields = Object.entries(node);
  const find = (keys: string[]): [string, unknown] | undefined =>
    keys.flatMap((key) => fields.filter(([name]) => name.toLowerCase() === key)).at(0);
  // Beside other readings, a field such as `v` or `t` may be a voltage or a temperature.
  const labels = [...KEYS.time, ...KEYS.quality, ...KEYS.name];
  const found = find(KEYS.value);
  const isAlone = fields.every(
    ([name, item]) => name === found?.[0] || typeof item !== 'number' || labels.includes(name.toLowerCase()),
  );
  const value =
    found && (found[0].length > 1 || isAlone) && (typeof found[1] !== 'object' || found[1] === null)
      ? found
      : undefined;
  const stamp = find(value ? KEYS.time : KEYS.time.slice(0, -1));
  const { topic, qualities } = message;
  const stated = find(KEYS.quality);
  // Among readings, `q` may be a flow, and a `quality` of 0.97 that of steam.
  const isStated =
    stated && (value || (stated[0].length > 1 ? qualities.isQuality(stated[1]) : isVerdict(stated[1])));
  const quality = isStated ? stated : fields.find(([name, item]) => STATUS.test(name) && isVerdict(item));
  const own = {
    time: stamp ? readTime(stamp[1]) : shared.time,
    reason: (quality && qualities.reasonFor(topic, quality[1])) ?? shared.reason,
  };
  if (!value) {
    for (const [name, item] of fields)
      if (name !== stamp?.[0] && name !== quality?.[0])
        yield* walk(message, item, `${path}/${name}`, path, own, depth + 1);
    return;
  }
  const name = find(KEYS.name)?.[1];
  yield sampleOf(typeof name === 'string' ? `${parent}/${name}` : path, own, toReading(value[1]));
}

/** The samples of one message: a bare value, a record of one value, an object of fields, or lists of these. */
export function readJson(topic: string, text: string, qualities: Qualities): JsonSample[] {
  // Trimming takes off a byte order mark too. An empty message only clears a retained one.
  const trimmed = text.trim();
  if (trimmed === '') return [];
  let message: unknown = trimmed;
  try {
    message = JSON.parse(trimmed);
  } catch {
    if (/^[[{]|[\0\uFFFD]/.test(trimmed)) throw new InputError('it is not valid JSON.');
  }
  const samples = [...walk({ topic, qualities }, message, topic, topic, {}, 0)];
  if (samples.length === 0) throw new InputError('it holds no number.');
  return samples;
}
