/** Scores are stored as 32-bit floats, and sums differ in their last digits between processors. */
const TOLERANCE = 1e-5;

type Fields = Record<string, unknown>;

const hasFields = (value: unknown): value is Fields => typeof value === 'object' && value !== null;
const idOf = (item: unknown): unknown => (hasFields(item) ? item.id : undefined);

/**
 * Where JSON no longer says what a release recorded. New fields are no loss, and nor are new items in a list of
 * records with ids.
 */
export function losses(then: unknown, now: unknown, path = ''): string[] {
  if (Array.isArray(then) && Array.isArray(now)) {
    if (then.length > 0 && then.every((item) => idOf(item) !== undefined)) {
      const byId = new Map(now.map((item) => [idOf(item), item]));
      return then.flatMap((item) => losses(item, byId.get(idOf(item)), `${path}[${String(idOf(item))}]`));
    }
    if (then.length !== now.length) return [`${path} had ${then.length} items, and has ${now.length}`];
    return then.flatMap((item, index) => losses(item, now[index], `${path}[${index}]`));
  }
  if (hasFields(then) && hasFields(now))
    return Object.entries(then).flatMap(([key, value]) =>
      losses(value, now[key], path ? `${path}.${key}` : key),
    );
  const isAlike =
    typeof then === 'number' && typeof now === 'number' && !(Number.isInteger(then) && Number.isInteger(now))
      ? Math.abs(then - now) <= TOLERANCE * Math.max(1, Math.abs(then))
      : then === now;
  if (isAlike) return [];
  return [
    now === undefined
      ? `${path} is gone`
      : `${path} was ${JSON.stringify(then)}, and is ${JSON.stringify(now)}`,
  ];
}
