import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  type GraphQLField,
  type GraphQLOutputType,
  buildSchema,
  getNamedType,
  isObjectType,
  isRequiredArgument,
} from 'graphql';

const schema = buildSchema(
  readFileSync(join(import.meta.dirname, '../../../libs/client/schema.graphql'), 'utf8'),
);

/** Every field of a type, and of the records that it leads to, down to a depth. */
function everything(type: GraphQLOutputType, depth: number): string {
  const named = getNamedType(type);
  if (!isObjectType(named)) return '';
  const fields = Object.values(named.getFields())
    .filter((field) => depth > 0 || !isObjectType(getNamedType(field.type)))
    .map((field) => `${field.name} ${everything(field.type, depth - 1)}`);
  return `{ __typename ${fields.join(' ')} }`;
}

export const queryFields = Object.values(schema.getQueryType()!.getFields());

/** Asks for all that a field can show. `id` goes to each id that it takes, and `text` to any other that it needs. */
export function queryOf(field: GraphQLField<unknown, unknown>, id: string | undefined, text: string): string {
  const args = field.args.flatMap((argument) => {
    const type = getNamedType(argument.type).name;
    if (argument.name === 'limit') return 'limit: 20';
    if (type === 'ID' && id) return `${argument.name}: "${id}"`;
    return isRequiredArgument(argument)
      ? `${argument.name}: ${type === 'Int' ? 1 : JSON.stringify(text)}`
      : [];
  });
  return `{ ${field.name}${args.length > 0 ? `(${args.join(', ')})` : ''} ${everything(field.type, 2)} }`;
}
