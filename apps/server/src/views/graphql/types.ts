import {
  GraphQLBoolean,
  type GraphQLFieldConfigMap,
  GraphQLFloat,
  GraphQLID,
  GraphQLInputObjectType,
  type GraphQLInputType,
  GraphQLInt,
  GraphQLList,
  type GraphQLNamedType,
  GraphQLNonNull,
  type GraphQLNullableType,
  GraphQLObjectType,
  type GraphQLOutputType,
  GraphQLScalarType,
  GraphQLString,
  type GraphQLType,
} from 'graphql';
import type { Carrier } from './context.ts';
import { RELATIONS, follow, isList } from './relations.ts';

/** The part of OpenAPI 3.0's schemas that the API uses. */
export interface Schema {
  $ref?: string;
  allOf?: Schema[];
  type?: string;
  format?: string;
  enum?: unknown[];
  nullable?: boolean;
  description?: string;
  maximum?: number;
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
}

type Side = 'input' | 'output';

const Json = new GraphQLScalarType({ name: 'JSON', description: 'Any JSON value.' });

export const capitalised = (name: string): string => name[0].toUpperCase() + name.slice(1);

/** Choices stay strings, as in REST: a GraphQL enum cannot hold a value such as "no-data". */
export function describe({ description, enum: choices }: Schema): string | undefined {
  return [description, choices && `One of: ${choices.join(', ')}.`].filter(Boolean).join(' ') || undefined;
}

/** Turns the OpenAPI document's schemas into GraphQL types, each once. */
export class Types {
  private readonly known = new Map<string, GraphQLNamedType>();

  constructor(private readonly components: Record<string, Schema>) {}

  /** `name` is for an object that has none of its own. */
  output(schema: Schema, name: string, required = true): GraphQLOutputType {
    return this.convert(schema, name, required, 'output') as GraphQLOutputType;
  }

  input(schema: Schema, name: string, required: boolean): GraphQLInputType {
    return this.convert(schema, name, required, 'input') as GraphQLInputType;
  }

  component(name: string, required = true): GraphQLOutputType {
    return this.output({ $ref: name }, name, required);
  }

  private convert(schema: Schema, name: string, required: boolean, side: Side): GraphQLType {
    const type = this.nullable(schema, name, side);
    return required && !schema.nullable && type !== Json ? new GraphQLNonNull(type) : type;
  }

  private nullable(schema: Schema, name: string, side: Side): GraphQLNullableType {
    if (schema.allOf?.length === 1) return this.nullable(schema.allOf[0], name, side);
    if (schema.$ref) {
      const component = schema.$ref.slice(schema.$ref.lastIndexOf('/') + 1);
      return this.nullable(
        this.components[component],
        side === 'input' ? `${component}Fields` : component,
        side,
      );
    }
    switch (schema.type) {
      case 'string':
        return schema.format === 'uuid' ? GraphQLID : GraphQLString;
      case 'boolean':
        return GraphQLBoolean;
      case 'number':
        return GraphQLFloat;
      case 'integer':
        // GraphQL's Int has 32 bits, too few for a month of milliseconds or a large file's bytes.
        return (schema.maximum ?? 0) >= 2 ** 31 || /(Ms|Bytes)$/.test(name) ? GraphQLFloat : GraphQLInt;
      case 'array':
        return new GraphQLList(this.convert(schema.items ?? {}, `${name}Item`, true, side));
      default: {
        const keys = Object.keys(schema.properties ?? {});
        return keys.length > 0 && keys.every((key) => /^[A-Za-z]\w*$/.test(key))
          ? this.object(schema, name, side)
          : Json;
      }
    }
  }

  private object(schema: Schema, name: string, side: Side): GraphQLNamedType {
    const { properties = {}, required = [], description } = schema;
    const fields = <Type>(): Record<string, { type: Type; description?: string }> =>
      Object.fromEntries(
        Object.entries(properties).map(([key, property]) => [
          key,
          {
            type: this.convert(property, name + capitalised(key), required.includes(key), side) as Type,
            description: describe(property),
          },
        ]),
      );
    const type =
      this.known.get(name) ??
      (side === 'input'
        ? new GraphQLInputObjectType({ name, description, fields })
        : new GraphQLObjectType({
            name,
            description,
            fields: () => ({ ...fields<GraphQLOutputType>(), ...this.relations(name, properties) }),
          }));
    this.known.set(name, type);
    return type;
  }

  private relations(
    typeName: string,
    properties: Record<string, Schema>,
  ): GraphQLFieldConfigMap<Record<string, unknown>, Carrier> {
    const relations = RELATIONS.filter(
      ({ name, on = typeName, key }) => on === typeName && key in properties && !(name in properties),
    );
    return Object.fromEntries(
      relations.map((relation) => [
        relation.name,
        {
          type: isList(relation)
            ? new GraphQLNonNull(new GraphQLList(this.component(relation.to)))
            : this.component(relation.to, false),
          description: isList(relation)
            ? relation.description
            : `${relation.description} Null if there is none, or you may not see it.`,
          resolve: (record: Record<string, unknown>, _: unknown, { current }: Carrier) =>
            follow(current, relation, record),
          extensions: { isRelation: true },
        },
      ]),
    );
  }
}
