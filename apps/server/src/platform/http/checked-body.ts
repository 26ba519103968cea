import { PayloadTooLargeException } from '@nestjs/common';
import type { z } from 'zod';
import { checked } from './problem.ts';

// Each fault that a schema finds takes far more memory than the value at fault.
const MAX_VALUES = 100_000;
/** Past this size, checking stops at the first fault where it can. */
const THOROUGH_VALUES = 5_000;

const bulkSchemas = new WeakSet<z.ZodType>();

/** Lets a body hold over 100,000 values. Its long list must have items that are `stoppingAtFault`. */
export function bulk<Schema extends z.ZodType>(schema: Schema): Schema {
  bulkSchemas.add(schema);
  return schema;
}

/** A list goes on past an item that has the right types and the wrong content, unless told. */
export const stoppingAtFault = <Schema extends z.ZodType>(item: Schema): Schema =>
  item.check((payload) => {
    if (payload.issues.length > 0) payload.aborted = true;
  });

/** It stops counting once past `most`. */
function countValues(value: unknown, most: number): number {
  let count = 1;
  if (typeof value === 'object' && value !== null)
    for (const part of Array.isArray(value) ? value : Object.values(value))
      if ((count += countValues(part, most - count)) > most) break;
  return count;
}

/** `checked`, at a bounded cost, for what a caller sent. */
export function checkedBody<Value>(
  schema: z.ZodType<Value>,
  value: unknown,
  within: readonly PropertyKey[] = [],
): Value {
  const size = countValues(value, MAX_VALUES);
  if (size > MAX_VALUES && !bulkSchemas.has(schema))
    throw new PayloadTooLargeException(`This request may hold ${MAX_VALUES} values.`);
  return checked(schema, value, within, size > THOROUGH_VALUES);
}
