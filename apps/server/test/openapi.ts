export interface Operation {
  method: string;
  path: string;
  /** Such as `GET models/{id}`. */
  name: string;
  permission?: string;
  parameters: { name: string; in: string; required?: boolean; schema: any }[];
  bodySchema?: any;
}

export interface ApiDescription {
  operations: Operation[];
  /** A request that fits the operation's schemas as far as can be told from them. */
  fill(operation: Operation, filling: Filling): { path: string; body?: unknown };
}

export interface Filling {
  /** The value for a path parameter, or for a field that takes an id. Undefined leaves an optional field out. */
  id(field: string, isInteger: boolean): unknown;
  text: string;
  tag: string;
  /** Whether to give the optional text of a query, such as a search. */
  searches?: boolean;
}

const RANGE = { from: '2024-01-01T00:00:00Z', to: '2024-01-02T12:00:00Z' };

/** Reads a running server's OpenAPI document. Any address in a filled request is that server's own. */
export async function describeServer(url: string): Promise<ApiDescription> {
  const document: any = await (await fetch(`${url}/api/openapi.json`)).json();
  const operations = Object.entries<any>(document.paths).flatMap(([path, methods]) =>
    Object.entries<any>(methods).map(([method, operation]) => ({
      method: method.toUpperCase(),
      path,
      name: `${method.toUpperCase()} ${path.replace('/api/v1/', '')}`,
      permission: operation['x-permission'],
      parameters: operation.parameters ?? [],
      bodySchema: operation.requestBody?.content['application/json']?.schema,
    })),
  );
  const resolve = (schema: any): any => {
    const inner = schema.$ref
      ? document.components.schemas[schema.$ref.split('/').at(-1)]
      : (schema.allOf ?? schema.anyOf ?? schema.oneOf)?.[0];
    return inner ? resolve(inner) : schema;
  };
  const takesId = (schema: any): boolean => resolve(resolve(schema).items ?? schema).format === 'uuid';

  function valueOf(given: any, field: string, filling: Filling): unknown {
    const schema = resolve(given);
    if (schema.enum) return schema.enum[0];
    if (schema.type === 'array')
      return [valueOf(schema.items, field, filling)].filter((item) => item !== undefined);
    if (schema.format === 'uuid') return filling.id(field, false);
    if (schema.format === 'date-time') return /^(to|until|end)/.test(field) ? RANGE.to : RANGE.from;
    if (/url|endpoint|address/i.test(field)) return url;
    if (/host/i.test(field)) return new URL(url).hostname;
    if (/port$/i.test(field)) return Number(new URL(url).port);
    if (schema.type === 'boolean') return true;
    if (schema.type === 'integer' || schema.type === 'number') return Math.max(1, schema.minimum ?? 1);
    if (schema.type === 'string') return /^tags?$/.test(field) ? filling.tag : filling.text;
    const wanted = Object.entries<any>(schema.properties ?? {}).filter(
      ([name, property]) => schema.required?.includes(name) || takesId(property) || /port$/i.test(name),
    );
    return Object.fromEntries(wanted.map(([name, property]) => [name, valueOf(property, name, filling)]));
  }

  return {
    operations,
    fill({ path, parameters, bodySchema }, filling) {
      const query = new URLSearchParams();
      for (const { name, in: place, required, schema } of parameters) {
        const isSearch = filling.searches && /^(search|name|tags?|subjectId)$/.test(name);
        if (place === 'path')
          path = path.replace(`{${name}}`, String(filling.id(name, resolve(schema).type === 'integer')));
        else if (required || takesId(schema) || isSearch) {
          const value = valueOf(schema, name, filling);
          if (String(value ?? '')) query.set(name, String(value));
        }
      }
      return { path: `${path}?${query}`, body: bodySchema && valueOf(bodySchema, '', filling) };
    },
  };
}
