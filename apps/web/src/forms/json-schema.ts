/** The part of JSON Schema that zod writes, and hints of our own. */
export interface JsonSchema {
  type?: string | string[];
  title?: string;
  description?: string;
  default?: unknown;
  const?: unknown;
  enum?: unknown[];
  format?: string;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  maxLength?: number;
  items?: JsonSchema;
  properties?: Record<string, JsonSchema>;
  required?: string[];
  additionalProperties?: JsonSchema | boolean;
  propertyNames?: JsonSchema;
  anyOf?: JsonSchema[];
  oneOf?: JsonSchema[];
  widget?: 'tag' | 'duration';
  /** What to call those values of `enum` that do not speak for themselves. */
  choiceNames?: Record<string, string>;
}

export type JsonObject = Record<string, unknown>;

export type FieldKind =
  | 'choice'
  | 'boolean'
  | 'number'
  | 'duration'
  | 'text'
  | 'tag'
  | 'choices'
  | 'list'
  | 'record'
  | 'group'
  | 'union'
  | 'json';

export const asObject = (value: unknown): JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as JsonObject) : {};

export const branchesOf = (schema: JsonSchema): JsonSchema[] => schema.anyOf ?? schema.oneOf ?? [];

/** Drops `null` from a union, and folds unions of constants into an enum. */
export function simplify(schema: JsonSchema): JsonSchema {
  const { anyOf, oneOf, ...own } = schema;
  if (Array.isArray(own.type)) {
    return simplify({ ...own, type: undefined, anyOf: own.type.map((type) => ({ type })) });
  }
  const branches = (anyOf ?? oneOf)?.filter(({ type }) => type !== 'null').map(simplify);
  if (!branches) return 'const' in own ? { ...own, enum: [own.const] } : own;
  if (branches.length === 1) return { ...branches[0], ...own, type: branches[0].type };
  if (branches.every((branch) => branch.enum))
    return { ...own, enum: branches.flatMap((branch) => branch.enum) };
  return { ...own, anyOf: branches };
}

/** Picks the control for a simplified schema. */
export function kindOf(schema: JsonSchema): FieldKind {
  if (schema.enum) return 'choice';
  if (schema.anyOf) return 'union';
  switch (schema.type) {
    case 'boolean':
      return 'boolean';
    case 'integer':
    case 'number':
      return schema.widget === 'duration' ? 'duration' : 'number';
    case 'string':
      return schema.widget === 'tag' ? 'tag' : 'text';
    case 'array': {
      if (!schema.items) return 'json';
      const item = simplify(schema.items);
      const ofTags = item.type === 'string' && (schema.widget ?? item.widget) === 'tag';
      return ofTags || (item.type === 'string' && item.enum) ? 'choices' : 'list';
    }
    case 'object':
      if (schema.properties) return 'group';
      return typeof schema.additionalProperties === 'object' ? 'record' : 'json';
    default:
      return 'json';
  }
}

/** The constant fields that tell an object branch of a union from the others. */
export function constantsOf({ properties = {} }: JsonSchema): JsonObject {
  const fixed = Object.entries(properties).filter(([, property]) => 'const' in property);
  return Object.fromEntries(fixed.map(([key, property]) => [key, property.const]));
}

/** Whether a value belongs to this branch of a union. */
export function fitsBranch(branch: JsonSchema, value: unknown): boolean {
  if (branch.enum) return branch.enum.includes(value);
  if (Array.isArray(value)) return branch.type === 'array';
  if (typeof value !== (branch.type === 'integer' ? 'number' : branch.type)) return false;
  return Object.entries(constantsOf(branch)).every(([key, fixed]) => asObject(value)[key] === fixed);
}

/** Sets or clears one key. An object with nothing left in it is undefined, so that its default applies. */
export function withKey(object: JsonObject, key: string, value: unknown): JsonObject | undefined {
  const entries = Object.entries({ ...object, [key]: value }).filter(([, item]) => item !== undefined);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
