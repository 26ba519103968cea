// By tag and prototype depth, because `instanceof` fails across the realms of some test runners.
const kindOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);
const isTypedArray = (value: unknown): value is Float64Array =>
  ArrayBuffer.isView(value) && 'length' in value;

function isPlainObject(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** A deep copy, as saving and restoring makes. Throws at anything that a model file cannot hold. */
export function copyPlainData<Data>(data: Data, path: string): Data {
  if (data === null || ['undefined', 'number', 'string', 'boolean'].includes(typeof data)) return data;
  if (isTypedArray(data)) return data.slice() as Data;
  if (Array.isArray(data)) return data.map((item, index) => copyPlainData(item, `${path}[${index}]`)) as Data;
  if (typeof data === 'object' && isPlainObject(data)) {
    const entries = Object.entries(data).map(([key, item]) => [key, copyPlainData(item, `${path}.${key}`)]);
    return Object.fromEntries(entries) as Data;
  }
  const kind = kindOf(data) === 'Object' ? 'class instance' : kindOf(data);
  throw new Error(`${path} is a ${kind}. Use only numbers, text, arrays, typed arrays and plain objects.`);
}

/** Throws at the first place where two values differ. Numbers may differ by the relative `tolerance`. */
export function requireSame(actual: unknown, wanted: unknown, path: string, tolerance = 0): void {
  if (actual === wanted || Object.is(actual, wanted)) return;
  if (typeof actual === 'number' && typeof wanted === 'number') {
    if (Math.abs(actual - wanted) <= tolerance * Math.max(1, Math.abs(wanted))) return;
  } else if (actual && wanted && typeof actual === 'object' && typeof wanted === 'object') {
    const [left, right] = [actual, wanted] as Record<string, unknown>[];
    for (const key of new Set([...Object.keys(left), ...Object.keys(right)])) {
      if (left[key] === right[key]) continue;
      requireSame(left[key], right[key], /^\d+$/.test(key) ? `${path}[${key}]` : `${path}.${key}`, tolerance);
    }
    return;
  }
  throw new Error(`${path} is ${String(actual)} where it should be ${String(wanted)}.`);
}
