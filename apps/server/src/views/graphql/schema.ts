import type { Type } from '@nestjs/common';
import type { OpenAPIObject } from '@nestjs/swagger';
import {
  GraphQLBoolean,
  type GraphQLFieldConfig,
  GraphQLObjectType,
  GraphQLSchema,
  lexicographicSortSchema,
} from 'graphql';
import type { Carrier } from './context.ts';
import { type Arguments, type Operation, findOperations } from './find-operations.ts';
import { changesOf } from './subscriptions.ts';
import { type Schema, Types, capitalised, describe } from './types.ts';

type Content = { content?: { 'application/json'?: { schema: Schema } } };

interface Route {
  operationId: string;
  summary: string;
  parameters?: {
    name: string;
    required: boolean;
    description?: string;
    schema: Schema & { default?: unknown };
  }[];
  requestBody?: Content;
  responses: Record<string, Content>;
}

type Field = GraphQLFieldConfig<unknown, Carrier, Arguments>;

/** `listAssets` is queried as `assets`, and `getAsset` as `asset`. */
const queryName = (operationId: string): string =>
  operationId.replace(/^(?:list|get)([A-Z])/, (_, letter: string) => letter.toLowerCase());

const jsonOf = (part: Content | undefined): Schema | undefined => part?.content?.['application/json']?.schema;

/** Each JSON route of the REST API as a field, so that the two cannot differ in reach. */
export function buildSchema(document: OpenAPIObject, features: readonly Type[]): GraphQLSchema {
  const types = new Types(document.components?.schemas as Record<string, Schema>);
  const operations = findOperations(features);
  const [queries, mutations]: Record<string, Field>[] = [{}, {}];
  for (const [verb, route] of Object.values(document.paths).flatMap((path) =>
    Object.entries(path as Record<string, Route>),
  )) {
    const operation = operations.get(route.operationId);
    if (!operation) continue;
    const [fields, name] =
      verb === 'get' ? [queries, queryName(route.operationId)] : [mutations, route.operationId];
    if (name in fields)
      throw new Error(`Two routes would be the GraphQL field "${name}". Rename a controller method.`);
    fields[name] = toField(route, operation, types);
  }
  const subscription = (type: string): Field =>
    changesOf(type.toLowerCase(), operations.get(`get${type}`) as Operation, types.component(type));
  return lexicographicSortSchema(
    new GraphQLSchema({
      query: new GraphQLObjectType({ name: 'Query', fields: queries }),
      mutation: new GraphQLObjectType({ name: 'Mutation', fields: mutations }),
      subscription: new GraphQLObjectType({
        name: 'Subscription',
        fields: { incidentChanged: subscription('Incident'), jobChanged: subscription('Job') },
      }),
    }),
  );
}

function toField(
  { operationId, summary, parameters = [], requestBody, responses }: Route,
  operation: Operation,
  types: Types,
): Field {
  const prefix = capitalised(operationId);
  const args: Field['args'] = {};
  for (const { name, required, description, schema } of parameters) {
    const type = types.input(schema, prefix + capitalised(name), required);
    args[name] = {
      type,
      description: describe({ ...schema, description }),
      ...(name === 'limit' && { defaultValue: schema.default }),
    };
  }
  const body = jsonOf(requestBody);
  if (body)
    args.input = {
      type: types.input(body, `${prefix}Input`, Boolean(body.required?.length)),
      description: 'What the REST route takes as its body.',
    };
  const answer = jsonOf(Object.entries(responses).find(([status]) => status.startsWith('2'))?.[1]);
  return {
    description: `${summary}.`,
    // May be null, so that one field's refusal does not take the others' answers with it.
    type: answer ? types.output(answer, `${prefix}Result`, false) : GraphQLBoolean,
    args,
    resolve: (_, given, { current }) => current.call(operation, given),
  };
}
