import { InputError, type Rows } from '@prodrome/sdk';
import { fits, Parser, type Node } from './parser.ts';

/** A checked formula or condition. Store its `source`; parsing is cheap. */
export interface Expression {
  readonly source: string;
  /** The tags it reads, in order of first use. */
  readonly tags: readonly string[];
  /** One value a row: NaN where it is bad, and 1 or 0 for a condition. A tag that the rows lack is bad. */
  evaluate(rows: Pick<Rows, 'tags' | 'count' | 'values'>): Float64Array;
}

export interface ExpressionOptions {
  /** Refuses a formula that does not answer yes or no. */
  readonly condition?: boolean;
  /** Refuses any other tag. */
  readonly knownTags?: readonly string[];
}

const MAX_LENGTH = 2000;

export function parseExpression(
  source: string,
  { condition, knownTags }: ExpressionOptions = {},
): Expression {
  if (source.length > MAX_LENGTH) {
    throw new InputError(`An expression may have ${MAX_LENGTH} characters, and this has ${source.length}.`);
  }
  const root = new Parser(source).parse();
  const tags = [...new Set(tagsOf(root))];
  if (tags.length === 0) throw new InputError(`"${source}" uses no tag. Write a tag's name in [brackets].`);
  if (condition && !fits(root, 'condition')) {
    throw new InputError(
      `"${source}" gives a number, not yes or no. Compare it with something, as in ${source} > 0.`,
    );
  }
  if (knownTags) for (const tag of tags) requireKnown(source, tag, knownTags);
  return {
    source,
    tags,
    evaluate(rows) {
      const valueAt = compile(root, rows);
      const values = Float64Array.from({ length: rows.count }, (_, row) => valueAt(row));
      return condition ? values.map((value) => Math.abs(Math.sign(value))) : values;
    },
  };
}

/** Whether two expressions do the same to their first tag, their second and so on, whatever those are named. */
export function isSameCalculation(source: string, other: string): boolean {
  const [left, right] = [source, other].map((text) => {
    const root = new Parser(text).parse();
    return stepsOf(root, [...new Set(tagsOf(root))]);
  });
  return left.length === right.length && left.every((step, at) => step === right[at]);
}

function stepsOf(node: Node, tags: readonly string[]): unknown[] {
  if (node.kind === 'tag') return [`tag ${tags.indexOf(node.tag)}`];
  if (node.kind !== 'apply') return [node.value];
  return [node.operation, node.operands.length, ...node.operands.flatMap((each) => stepsOf(each, tags))];
}

function tagsOf(node: Node): string[] {
  return node.kind === 'tag' ? [node.tag] : node.kind === 'apply' ? node.operands.flatMap(tagsOf) : [];
}

function requireKnown(source: string, tag: string, knownTags: readonly string[]): void {
  if (knownTags.includes(tag)) return;
  const like = knownTags.find((known) => known.toLowerCase().includes(tag.trim().toLowerCase()));
  const hint = like ? `Did you mean [${like}]?` : 'A tag goes in [brackets], and a state in "quotes".';
  throw new InputError(`In "${source}": there is no tag "${tag}". ${hint}`);
}

function compile(node: Node, rows: Pick<Rows, 'tags' | 'values'>): (row: number) => number {
  if (node.kind === 'tag') {
    const column = rows.tags.indexOf(node.tag);
    return column < 0 ? () => NaN : (row) => rows.values[row * rows.tags.length + column];
  }
  if (node.kind !== 'apply') return () => node.value;
  const operands = node.operands.map((operand) => compile(operand, rows));
  const values = operands.map(() => NaN);
  return (row) => {
    for (let index = 0; index < operands.length; index++) values[index] = operands[index](row);
    const result = node.operation.apply(values);
    // Checked at each step, or 1 / (1 / 0) would pass for a good 0.
    return Number.isFinite(result) ? result : NaN;
  };
}
