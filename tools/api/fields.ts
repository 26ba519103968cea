import { type GraphQLSchema, isInputObjectType, isIntrospectionType, isObjectType } from 'graphql';

/** A field or parameter of the API, and where it stands. */
export interface Field {
  readonly place: string;
  readonly name: string;
  readonly description?: string | null;
}

type Part = Record<string, unknown>;

const isPart = (value: unknown): value is Part => typeof value === 'object' && value !== null;

/** These hold sample data, in which a key named `properties` is no schema. */
const DATA_KEYS = ['default', 'example'];

/** Every parameter and property in an OpenAPI document, however deep. A named schema's count once. */
export function* openApiFields(part: unknown, place = ''): Generator<Field> {
  if (!isPart(part)) return;
  for (const [key, value] of Object.entries(part)) {
    if (!isPart(value) || (DATA_KEYS.includes(key) && !place.endsWith('responses'))) continue;
    if (key !== 'properties' && key !== 'parameters') {
      yield* openApiFields(value, `${place} ${key}`.trim());
      continue;
    }
    for (const [index, member] of Object.entries(value as Record<string, Partial<Field>>)) {
      const name = key === 'parameters' ? (member.name ?? index) : index;
      yield { place: `${place} ${name}`, name, description: member.description };
      yield* openApiFields(member, `${place} ${name}`);
    }
  }
}

/** Every field and argument in a GraphQL schema. */
export function* graphqlFields(schema: GraphQLSchema): Generator<Field> {
  for (const type of Object.values(schema.getTypeMap())) {
    if (isIntrospectionType(type) || !(isObjectType(type) || isInputObjectType(type))) continue;
    for (const field of Object.values<Omit<Field, 'place'> & { args?: readonly Omit<Field, 'place'>[] }>(
      type.getFields(),
    )) {
      const place = `${type.name}.${field.name}`;
      yield { place, name: field.name, description: field.description };
      for (const { name, description } of field.args ?? [])
        yield { place: `${place}(${name})`, name, description };
    }
  }
}

const FILLERS = ['a', 'an', 'id', 'its', 'of', 's', 'the', 'this'];

const wordsOf = (text: string): string[] =>
  text
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? [];

/** The places of the fields whose description is missing, or says no more than their name. */
export const undescribed = (fields: Iterable<Field>): string[] =>
  [...fields]
    .filter(({ name, description }) =>
      wordsOf(description ?? '').every((word) => FILLERS.includes(word) || wordsOf(name).includes(word)),
    )
    .map(({ place }) => place);
