import { BadRequestException } from '@nestjs/common';
import {
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLSchema,
  Kind,
  Lexer,
  Source,
  TokenKind,
  type OperationDefinitionNode,
  type SelectionSetNode,
  getNamedType,
  getNullableType,
  isListType,
  isObjectType,
  valueFromASTUntyped,
} from 'graphql';

export const MAX_DEPTH = 10;
export const MAX_COST = 250_000;
const MAX_TOKENS = 5_000;

/** Of brackets of any kind. Parsing and validating recurse, and run before the depth in fields is known. */
const MAX_NESTING = 64;
/** Validation compares every two fields of one name. */
const MAX_REPEATS = 500;
const OPENING: readonly TokenKind[] = [TokenKind.BRACE_L, TokenKind.BRACKET_L];
const CLOSING: readonly TokenKind[] = [TokenKind.BRACE_R, TokenKind.BRACKET_R];

/** A field at the root is a call to a service, which costs far more than a value. */
const ROOT_FIELD_COST = 5_000;
const RELATION_LIST_SIZE = 10;

interface Size {
  readonly cost: number;
  readonly depth: number;
}

/** Refuses a text that would cost too much even to parse and validate. */
export function checkText(text: string): void {
  const lexer = new Lexer(new Source(text));
  const repeats = new Map<string, number>();
  for (let [count, depth] = [1, 0]; lexer.advance().kind !== TokenKind.EOF; count++) {
    const { kind, value } = lexer.token;
    depth += Number(OPENING.includes(kind)) - Number(CLOSING.includes(kind));
    if (count > MAX_TOKENS) throw new BadRequestException(`The query has over ${MAX_TOKENS} tokens.`);
    if (depth > MAX_NESTING)
      throw new BadRequestException(
        `The query is nested over ${MAX_NESTING} deep, and the limit for fields is ${MAX_DEPTH}.`,
      );
    if (kind !== TokenKind.NAME) continue;
    const seen = (repeats.get(value) ?? 0) + 1;
    if (seen > MAX_REPEATS)
      throw new BadRequestException(`The query names "${value}" over ${MAX_REPEATS} times.`);
    repeats.set(value, seen);
  }
}

/** Refuses a valid document that is too deep or would give too many values, before any of it runs. */
export function checkLimits(
  schema: GraphQLSchema,
  document: DocumentNode,
  variables: Record<string, unknown> = {},
): void {
  const fragments = new Map(
    document.definitions
      .filter((node) => node.kind === Kind.FRAGMENT_DEFINITION)
      .map((node) => [node.name.value, node]),
  );
  for (const operation of document.definitions.filter((node) => node.kind === Kind.OPERATION_DEFINITION)) {
    const { cost, depth } = measure(schema, operation, fragments, variables);
    if (depth > MAX_DEPTH)
      throw new BadRequestException(`The query is ${depth} fields deep, and the limit is ${MAX_DEPTH}.`);
    if (cost > MAX_COST)
      throw new BadRequestException(
        `The query costs ${cost}, and the limit is ${MAX_COST}. Ask for fewer fields, or page with a lower limit.`,
      );
  }
}

function measure(
  schema: GraphQLSchema,
  operation: OperationDefinitionNode,
  fragments: Map<string, FragmentDefinitionNode>,
  given: Record<string, unknown>,
): Size {
  const defaults = (operation.variableDefinitions ?? []).map(({ variable, defaultValue }) => [
    variable.name.value,
    defaultValue && valueFromASTUntyped(defaultValue),
  ]);
  const variables = { ...Object.fromEntries(defaults), ...given } as Record<string, unknown>;
  const root = schema.getRootType(operation.operation);
  // Fragments that each spread the next twice would otherwise take exponential time to measure.
  const measured = new Map<SelectionSetNode, Size>();

  function ofSelections(set: SelectionSetNode | undefined, type: GraphQLNamedType | null | undefined): Size {
    if (!set || !isObjectType(type)) return { cost: 0, depth: 0 };
    const sizes = measured.has(set)
      ? [measured.get(set) as Size]
      : set.selections.map((node) => {
          if (node.kind === Kind.FIELD)
            return ofField(node, type.getFields()[node.name.value], type === root);
          return ofSelections(
            node.kind === Kind.INLINE_FRAGMENT
              ? node.selectionSet
              : fragments.get(node.name.value)?.selectionSet,
            type,
          );
        });
    const size = {
      cost: sizes.reduce((sum, { cost }) => sum + cost, 0),
      depth: Math.max(...sizes.map(({ depth }) => depth)),
    };
    measured.set(set, size);
    return size;
  }

  /** Introspection fields have no definition here; graphql's own rule bounds their depth. */
  function ofField(
    node: FieldNode,
    field: GraphQLField<unknown, unknown> | undefined,
    isRoot: boolean,
  ): Size {
    const { cost, depth } = ofSelections(node.selectionSet, field && getNamedType(field.type));
    return {
      cost: (isRoot ? ROOT_FIELD_COST : 1) + (field ? repeats(node, field) : 1) * cost,
      depth: depth + 1,
    };
  }

  function repeats(node: FieldNode, field: GraphQLField<unknown, unknown>): number {
    if (field.extensions.isRelation && isListType(getNullableType(field.type))) return RELATION_LIST_SIZE;
    const limit = node.arguments?.find(({ name }) => name.value === 'limit');
    const count =
      (limit && valueFromASTUntyped(limit.value, variables)) ??
      field.args.find(({ name }) => name === 'limit')?.defaultValue;
    return typeof count === 'number' ? Math.max(1, count) : 1;
  }

  return ofSelections(operation.selectionSet, root);
}
