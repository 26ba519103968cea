export type ValueType = 'number' | 'condition';

/** Conditions are 1 or 0, and NaN is a bad value of either type. */
export interface Operation {
  readonly arity: readonly [least: number, most: number];
  /** What the operands must be. The last entry stands for all that follow. */
  readonly takes: readonly (ValueType | 'any')[];
  readonly gives: ValueType;
  readonly apply: (operands: readonly number[]) => number;
}

function numeric(least: number, most: number, apply: (...operands: number[]) => number): Operation {
  return {
    arity: [least, most],
    takes: ['number'],
    gives: 'number',
    apply: (operands) => (operands.some(Number.isNaN) ? NaN : apply(...operands)),
  };
}

function comparison(holds: (left: number, right: number) => boolean): Operation {
  return { ...numeric(2, 2, (left, right) => Number(holds(left, right))), gives: 'condition' };
}

function logical(arity: number, apply: Operation['apply']): Operation {
  return { arity: [arity, arity], takes: ['condition'], gives: 'condition', apply };
}

const holds = (value: number): boolean => value !== 0 && !Number.isNaN(value);
const sum = (...terms: number[]): number => terms.reduce((total, term) => total + term);

export const NEGATE = numeric(1, 1, (value) => -value);
export const NOT = logical(1, ([value]) => (Number.isNaN(value) ? NaN : Number(value === 0)));

// A bad operand spoils `and` and `or` only where it could have changed the answer.
const AND = logical(2, (sides) => (sides.includes(0) ? 0 : sides.every(holds) ? 1 : NaN));
const OR = logical(2, (sides) => (sides.some(holds) ? 1 : sides.some(Number.isNaN) ? NaN : 0));
const EQUAL = comparison((left, right) => left === right);
const UNEQUAL = comparison((left, right) => left !== right);

export const PRECEDENCE = {
  or: 1,
  and: 2,
  not: 3,
  equality: 4,
  sum: 5,
  product: 6,
  sign: 7,
  power: 8,
} as const;

export const OPERATORS = new Map<string, readonly [precedence: number, Operation]>([
  ['or', [PRECEDENCE.or, OR]],
  ['||', [PRECEDENCE.or, OR]],
  ['and', [PRECEDENCE.and, AND]],
  ['&&', [PRECEDENCE.and, AND]],
  ['=', [PRECEDENCE.equality, EQUAL]],
  ['==', [PRECEDENCE.equality, EQUAL]],
  ['!=', [PRECEDENCE.equality, UNEQUAL]],
  ['<>', [PRECEDENCE.equality, UNEQUAL]],
  ['<', [PRECEDENCE.equality, comparison((left, right) => left < right)]],
  ['<=', [PRECEDENCE.equality, comparison((left, right) => left <= right)]],
  ['>', [PRECEDENCE.equality, comparison((left, right) => left > right)]],
  ['>=', [PRECEDENCE.equality, comparison((left, right) => left >= right)]],
  ['+', [PRECEDENCE.sum, numeric(2, 2, sum)]],
  ['-', [PRECEDENCE.sum, numeric(2, 2, (left, right) => left - right)]],
  ['*', [PRECEDENCE.product, numeric(2, 2, (left, right) => left * right)]],
  ['/', [PRECEDENCE.product, numeric(2, 2, (left, right) => left / right)]],
  ['%', [PRECEDENCE.product, numeric(2, 2, (left, right) => left % right)]],
  ['^', [PRECEDENCE.power, numeric(2, 2, Math.pow)]],
]);

export const isEquality = (operation: Operation): boolean => operation === EQUAL || operation === UNEQUAL;

export const FUNCTIONS = new Map<string, Operation>([
  ['abs', numeric(1, 1, Math.abs)],
  ['sqrt', numeric(1, 1, Math.sqrt)],
  ['exp', numeric(1, 1, Math.exp)],
  ['ln', numeric(1, 1, Math.log)],
  ['log10', numeric(1, 1, Math.log10)],
  ['round', numeric(1, 1, (value) => Math.sign(value) * Math.round(Math.abs(value)))],
  ['floor', numeric(1, 1, Math.floor)],
  ['ceil', numeric(1, 1, Math.ceil)],
  ['min', numeric(2, Infinity, Math.min)],
  ['max', numeric(2, Infinity, Math.max)],
  ['sum', numeric(2, Infinity, sum)],
  ['avg', numeric(2, Infinity, (...terms) => sum(...terms) / terms.length)],
  [
    'bad',
    { arity: [1, 1], takes: ['any'], gives: 'condition', apply: ([value]) => Number(Number.isNaN(value)) },
  ],
  [
    'if',
    {
      arity: [3, 3],
      takes: ['condition', 'any'],
      gives: 'number',
      apply: ([condition, then, otherwise]) => (Number.isNaN(condition) ? NaN : condition ? then : otherwise),
    },
  ],
]);
