import { stateCode } from '@prodrome/sdk';
import { FUNCTIONS, isEquality, NEGATE, NOT, OPERATORS, PRECEDENCE } from './operations.ts';
import type { Operation, ValueType } from './operations.ts';
import { syntaxError, tokenize, type Token } from './tokens.ts';

export type Node = { readonly at: number } & (
  | { readonly kind: 'number' | 'state'; readonly value: number }
  | { readonly kind: 'tag'; readonly tag: string }
  | { readonly kind: 'apply'; readonly operation: Operation; readonly operands: readonly Node[] }
);

const MAX_DEPTH = 64;
const BARE_STATES = new Set(['on', 'off', 'true', 'false']);

/** A tag fits anywhere, since an on/off tag is a condition in itself. */
export function fits(node: Node, type: ValueType): boolean {
  if (node.kind === 'tag') return true;
  if (node.kind === 'apply') return node.operation.gives === type;
  return node.kind === 'number' ? type === 'number' : type === 'condition' && node.value <= 1;
}

/** Precedence climbing, which checks each operand's type as it goes. */
export class Parser {
  private readonly source: string;
  private readonly tokens: Token[];
  private position = 0;
  private depth = 0;

  constructor(source: string) {
    this.source = source;
    this.tokens = tokenize(source);
  }

  parse(): Node {
    const node = this.expression(0);
    const next = this.tokens[this.position];
    if (next.kind === 'end') return node;
    const hint =
      next.value === ','
        ? 'Write decimals with a point.'
        : "Write a tag's name in [brackets] if it has spaces or signs in it.";
    throw this.error(next, `expected an operator, found "${next.value}". ${hint}`);
  }

  private expression(above: number): Node {
    if (++this.depth > MAX_DEPTH) throw this.error(this.tokens[this.position], 'this is nested too deeply.');
    let left = this.operand();
    for (;;) {
      const token = this.tokens[this.position];
      const operator = OPERATORS.get(keyword(token));
      if (!operator || operator[0] <= above) break;
      const [precedence, operation] = operator;
      this.position++;
      // Powers alone group from the right.
      const right = this.expression(precedence === PRECEDENCE.power ? PRECEDENCE.sign : precedence);
      left = this.apply(token, operation, [left, right]);
    }
    this.depth--;
    return left;
  }

  private operand(): Node {
    const token = this.tokens[this.position++];
    const { kind, value, at } = token;
    const word = keyword(token);
    if (kind === 'tag') return { kind, tag: value, at };
    if (kind === 'text' || BARE_STATES.has(word)) return { kind: 'state', value: stateCode(value), at };
    if (kind === 'number') {
      if (!Number.isFinite(Number(value))) throw this.error(token, `${value} is too large.`);
      return { kind, value: Number(value), at };
    }
    if (word === 'not' || word === '!') return this.apply(token, NOT, [this.expression(PRECEDENCE.not)]);
    if (word === '-') return this.apply(token, NEGATE, [this.expression(PRECEDENCE.sign)]);
    if (word === '+') return this.expression(PRECEDENCE.sign);
    if (word === '(') return this.closed(token, this.expression(0));
    if (kind === 'word' && !OPERATORS.has(word))
      return this.accept('(') ? this.call(token) : { kind: 'tag', tag: value, at };
    throw this.error(
      token,
      `expected a tag or a number, found ${kind === 'end' ? 'the end' : `"${value}"`}.`,
    );
  }

  private call(name: Token): Node {
    const operation = FUNCTIONS.get(keyword(name));
    if (!operation) {
      const known = [...FUNCTIONS.keys()].join(', ');
      throw this.error(
        name,
        `"${name.value}" is not a function (${known}). Write a tag's name in [brackets].`,
      );
    }
    const operands = [this.expression(0)];
    while (this.accept(',')) operands.push(this.expression(0));
    const [least, most] = operation.arity;
    if (operands.length < least || operands.length > most) {
      const wanted = `${most > least ? 'at least ' : ''}${least} value${least > 1 ? 's' : ''}`;
      throw this.error(name, `${name.value}() takes ${wanted}, not ${operands.length}.`);
    }
    return this.closed(name, this.apply(name, operation, operands));
  }

  private apply(token: Token, operation: Operation, operands: Node[]): Node {
    operands.forEach((operand, index) => {
      const type = operation.takes[index] ?? operation.takes.at(-1);
      if (type === 'any' || fits(operand, type)) return;
      if (operand.kind === 'state') {
        if (isEquality(operation) && operands[1 - index].kind !== 'state') return;
        throw this.error(
          operand,
          'quotes name a state, to compare a tag with by = or !=. A tag goes in [brackets].',
        );
      }
      const problem =
        type === 'number'
          ? 'needs a number, not a condition. Join comparisons with "and", or use if(condition, 1, 0).'
          : 'needs a condition, such as [Load] > 100, not a number.';
      throw this.error(token, `"${token.value}" ${problem}`);
    });
    return { kind: 'apply', operation, operands, at: token.at };
  }

  private closed(opening: Token, node: Node): Node {
    if (!this.accept(')')) throw this.error(opening, 'this ( is never closed.');
    return node;
  }

  private accept(symbol: string): boolean {
    if (keyword(this.tokens[this.position]) !== symbol) return false;
    this.position++;
    return true;
  }

  private error({ at }: { at: number }, problem: string): Error {
    return syntaxError(this.source, at, problem);
  }
}

function keyword({ kind, value }: Token): string {
  return kind === 'word' || kind === 'symbol' ? value.toLowerCase() : '';
}
