// What is read of PI Web API's replies. Its published description lets any field be absent.
import { z } from 'zod';

const text = z
  .string()
  .nullish()
  .transform((given) => given ?? '');

/** Plain texts for a request, and texts by field for a value. */
const errors = z
  .array(z.union([z.string(), z.object({ Message: z.union([z.string(), z.array(z.string())]).nullish() })]))
  .nullish();
const failures = { Errors: errors, WebException: z.object({ Errors: errors }).nullish() };
const failing = z.object(failures);

/** Why a reply, or a part of one, failed. Empty if it did not. */
export function errorsIn(body: unknown): string {
  const { Errors, WebException } = failing.safeParse(body).data ?? {};
  const all = [...(Errors ?? []), ...(WebException?.Errors ?? [])];
  const reason = all
    .flatMap((error) => (typeof error === 'string' ? error : (error.Message ?? [])))
    .join(' ');
  return reason.slice(0, 300) || (WebException || all.length > 0 ? 'The server reported an error.' : '');
}

export const itemsOf = <Item>(item: z.ZodType<Item>): z.ZodType<{ Items: Item[] }> =>
  z.object({ Items: z.array(item) });

export const named = z.object({ WebId: z.string(), Name: z.string(), Path: z.string() });
export type Named = z.output<typeof named>;

export const element = named.extend({
  Description: text,
  TemplateName: text,
  HasChildren: z.boolean().nullish(),
});
export type Element = z.output<typeof element>;

/** A point, or an attribute of an element. */
export const stream = named.extend({
  Step: z.boolean().nullish(),
  Descriptor: text,
  EngineeringUnits: text,
  PointType: text,
  Description: text,
  DefaultUnitsNameAbbreviation: text,
  Type: text,
  DataReferencePlugIn: text,
  Links: z.object({ Point: z.string().nullish() }).nullish(),
});
export type Stream = z.output<typeof stream>;

/** One of several that were asked for by path. The reply is a 207 if any has an exception. */
export const foundStream = z.object({
  Identifier: z.string(),
  Object: stream.nullish(),
  Exception: z.unknown().optional(),
});

export const pointAttribute = z.object({ Name: z.string(), Value: z.unknown().optional() });

const event = z.object({
  Timestamp: text,
  Value: z.unknown().optional(),
  Good: z.boolean().nullish(),
  Questionable: z.boolean().nullish(),
  ...failures,
});
export type PiEvent = z.output<typeof event>;

export const events = itemsOf(event);
export const streamEvents = z.object({ WebId: text, Items: z.array(event).nullish(), ...failures });

export const state = z.object({ Name: z.string(), IsSystem: z.boolean().nullish() });
