// Knows the part of OpenAPI 3.0 that the server writes.
const LOWER_BOUNDS = ['minimum', 'minLength', 'minItems'] as const;
const UPPER_BOUNDS = ['maximum', 'maxLength', 'maxItems'] as const;

interface Schema extends Partial<Record<(typeof LOWER_BOUNDS | typeof UPPER_BOUNDS)[number], number>> {
  $ref?: string;
  type?: string;
  nullable?: boolean;
  enum?: unknown[];
  format?: string;
  pattern?: string;
  exclusiveMinimum?: boolean;
  exclusiveMaximum?: boolean;
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | boolean;
  items?: Schema;
  allOf?: Schema[];
  anyOf?: Schema[];
  oneOf?: Schema[];
}

interface Body {
  required?: boolean;
  content?: Record<string, { schema?: Schema }>;
}

interface Operation {
  operationId?: string;
  parameters?: { name: string; in: string; required?: boolean; schema?: Schema }[];
  requestBody?: Body;
  responses: Record<string, Body>;
}

export interface OpenApi {
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, Schema> };
}

/** A request may come to allow more, and an answer to promise more. */
type Side = 'request' | 'answer';

function resolve(document: OpenApi, { $ref, allOf = [], ...own }: Schema): Schema {
  const parts = $ref ? [document.components.schemas[$ref.slice($ref.lastIndexOf('/') + 1)] ?? {}] : allOf;
  return [...parts.map((part) => resolve(document, part)), own].reduce((whole, part) => ({
    ...whole,
    ...part,
    properties: { ...whole.properties, ...part.properties },
    required: [...(whole.required ?? []), ...(part.required ?? [])],
  }));
}

/** Parameters are compared as the fields of one object. */
const parametersOf = ({ parameters = [] }: Operation): Schema => ({
  properties: Object.fromEntries(parameters.map((one) => [`${one.in}.${one.name}`, one.schema ?? {}])),
  required: parameters.filter(({ required }) => required).map((one) => `${one.in}.${one.name}`),
});

const covers = (wide: Schema, narrow: Schema): boolean =>
  !wide.type || wide.type === narrow.type || (wide.type === 'number' && narrow.type === 'integer');

function* requestBreaks(then: Schema, now: Schema): Generator<string> {
  if (!covers(now, then)) yield `now takes ${now.type}`;
  if (then.nullable && !now.nullable && now.type) yield 'no longer takes null';
  if (now.enum && !then.enum) yield 'now takes only some values';
  for (const key of LOWER_BOUNDS)
    if ((now[key] ?? -Infinity) > (then[key] ?? -Infinity)) yield `has a higher ${key}`;
  for (const key of UPPER_BOUNDS)
    if ((now[key] ?? Infinity) < (then[key] ?? Infinity)) yield `has a lower ${key}`;
  for (const key of ['format', 'pattern', 'exclusiveMinimum', 'exclusiveMaximum'] as const)
    if (now[key] && now[key] !== then[key]) yield `has a new ${key}`;
  if (now.additionalProperties === false && then.additionalProperties) yield 'no longer takes other fields';
  for (const name of now.required ?? []) if (!then.required?.includes(name)) yield `newly requires ${name}`;
}

function* answerBreaks(then: Schema, now: Schema): Generator<string> {
  if (!covers(then, now)) yield `is no longer ${then.type}`;
  if (now.nullable && !then.nullable && then.type) yield 'may now be null';
  if (then.format && now.format !== then.format) yield `is no longer a ${then.format}`;
  for (const name of then.required ?? [])
    if (now.properties?.[name] && !now.required?.includes(name)) yield `may now lack ${name}`;
}

export function openApiBreaks(released: OpenApi, current: OpenApi): string[] {
  /** `within` holds the references that are being followed, since a schema may hold itself. */
  function schemaBreaks(
    side: Side,
    path: string,
    old: Schema,
    fresh: Schema | undefined,
    within: string[] = [],
  ): string[] {
    if (!fresh) return [`${path} is gone`];
    if (old.$ref && within.includes(old.$ref)) return [];
    const inner = (step: string, a: Schema, b: Schema | undefined): string[] =>
      schemaBreaks(side, path + step, a, b, old.$ref ? [...within, old.$ref] : within);
    const [then, now] = [resolve(released, old), resolve(current, fresh)];

    const [oldForms, newForms] = [then, now].map(({ anyOf, oneOf, nullable }) =>
      (anyOf ?? oneOf)?.map((form) => (nullable ? { ...form, nullable } : form)),
    );
    if (oldForms || newForms) {
      // Each old form must live on in some new one. The nearest says what is amiss.
      return (oldForms ?? [then]).flatMap(
        (form) =>
          (newForms ?? [now]).map((other) => inner('', form, other)).sort((a, b) => a.length - b.length)[0],
      );
    }

    const lostValues = (then.enum ?? []).filter((value) => now.enum?.includes(value) === false);
    const [oldOthers, newOthers] = [then.additionalProperties, now.additionalProperties];
    return [
      ...[...(side === 'request' ? requestBreaks : answerBreaks)(then, now)].map((what) => `${path} ${what}`),
      ...lostValues.map((value) => `${path} lost the value ${String(value)}`),
      ...Object.entries(then.properties ?? {}).flatMap(([name, field]) =>
        inner(`.${name}`, field, now.properties?.[name]),
      ),
      ...(then.items ? inner('[]', then.items, now.items ?? {}) : []),
      ...(typeof oldOthers === 'object' && typeof newOthers === 'object'
        ? inner('.*', oldOthers, newOthers)
        : []),
    ];
  }

  const bodyBreaks = (side: Side, path: string, then?: Body, now?: Body): string[] =>
    Object.entries(then?.content ?? {}).flatMap(([type, { schema = {} }]) =>
      now?.content?.[type]
        ? schemaBreaks(side, path, schema, now.content[type].schema ?? {})
        : [`${path} is no longer ${type}`],
    );

  function* operationBreaks(route: string, then: Operation, now?: Operation): Generator<string> {
    if (!now) return yield `${route} is gone`;
    if (now.operationId !== then.operationId) yield `${route} is no longer named ${then.operationId}`;
    yield* schemaBreaks('request', `${route} parameters`, parametersOf(then), parametersOf(now));
    if (now.requestBody?.required && !then.requestBody?.required) yield `${route} newly requires a body`;
    yield* bodyBreaks('request', `${route} body`, then.requestBody, now.requestBody);
    for (const [status, answer] of Object.entries(then.responses)) {
      if (now.responses[status])
        yield* bodyBreaks('answer', `${route} ${status}`, answer, now.responses[status]);
      else yield `${route} no longer answers ${status}`;
    }
  }

  return [
    ...Object.entries(released.paths).flatMap(([path, operations]) =>
      Object.entries(operations).flatMap(([method, operation]) => [
        ...operationBreaks(`${method.toUpperCase()} ${path}`, operation, current.paths[path]?.[method]),
      ]),
    ),
    // The client exports these by name.
    ...Object.keys(released.components.schemas)
      .filter((name) => !current.components.schemas[name])
      .map((name) => `The schema ${name} is gone`),
  ];
}
