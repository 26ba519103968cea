import { stateCode } from '@prodrome/sdk';
import fc from 'fast-check';
import { isSameCalculation, parseExpression, quoteTag } from './index.ts';

const ROW = {
  'Power (kW)': 300,
  'Flow [t/h]': 60,
  'U1.FAN_2': 2,
  '10HFC01': 4,
  Zero: 0,
  Dead: NaN,
  Pump: 1,
  Mode: stateCode('Auto'),
};
const rows = { tags: Object.keys(ROW), count: 1, values: Float64Array.from(Object.values(ROW)) };

test.each([
  ['[Power (kW)] / [Flow [t/h]]', 5],
  ['1 + U1.FAN_2 * 10HFC01 - 2 - 1', 6],
  ['-U1.FAN_2 ^ 2', -4],
  ['U1.FAN_2 ^ 3 ^ 2', 512],
  ['U1.FAN_2 ^ -1 * 1e1', 5],
  ['avg(Zero, 1, 5) + MAX(Zero, -1) + round(Zero - 2.5)', -1],
  ['Pump / Zero', NaN],
  ['1 / (1 / Zero)', NaN],
  ['sqrt(Zero - 1)', NaN],
  ['Dead ^ 0', NaN],
  ['if(Zero > 0, Pump / Zero, 7)', 7],
  ['if(bad(Dead), Pump, Dead)', 1],
  ['Pump = On and Mode == "auto" and Mode <> \'Manual\'', 1],
  ['Pump = "Stopped"', 0],
  ['Pump or Zero and Zero', 1],
  ['not Zero > 5 && Pump', 1],
  ['Dead > 0', NaN],
  ['Dead > 0 and Pump', NaN],
  ['Dead > 0 and Zero', 0],
  ['Dead > 0 or Pump', 1],
  ['[constructor] + __proto__', NaN],
])('%s is %d', (source, value) => {
  expect(parseExpression(source).evaluate(rows)[0]).toBe(value);
});

test.each([
  ['Mill current > 10', /character 6: expected an operator.*\[brackets\]/],
  ['a > 1,5', /decimals with a point/],
  ['1 < a < 5', /Join comparisons with "and"/],
  ['a + 1 and b', /needs a condition/],
  ['"Mill current" > 10', /quotes name a state/],
  ['[a > 1', /never closed/],
  ['(a > 1', /never closed/],
  ['a >', /found the end/],
  ['eval(a)', /not a function/],
  ['abs(a, a)', /takes 1 value, not 2/],
  ['a; b', /no meaning/],
  ['1 > 0', /uses no tag/],
  ['a * 2', /gives a number, not yes or no/],
  ['[power] > 1', /Did you mean \[Power \(kW\)\]/],
  [`${'('.repeat(100)}a`, /nested too deeply/],
  ['a+'.repeat(1001), /2000 characters/],
])('refuses %#', (source, message) => {
  expect(() => parseExpression(source, { condition: true, knownTags: rows.tags })).toThrow(message);
});

test('lists its tags once each, and any name can be quoted', () => {
  const name = fc
    .string({ unit: fc.constantFrom(...'a []\\"(温'), minLength: 1 })
    .filter((text) => text.trim() !== '');
  fc.assert(
    fc.property(name, (tag) =>
      expect(parseExpression(`${quoteTag(tag)} + z * ${quoteTag(tag)}`).tags).toEqual([tag, 'z']),
    ),
    { seed: 1 },
  );
});

test('any run of tokens is evaluated or refused, never a crash', () => {
  const token = fc.constantFrom(
    'Pump',
    'Zero',
    '2',
    '(',
    ')',
    ',',
    '/',
    '-',
    '^',
    '>',
    '=',
    'and',
    'not',
    'if',
    'min',
    '"x"',
    'On',
  );
  fc.assert(
    fc.property(fc.array(token, { maxLength: 7 }), (tokens) => {
      let outcome: unknown;
      try {
        outcome = Math.abs(parseExpression(tokens.join(' ')).evaluate(rows)[0]) !== Infinity;
      } catch (error) {
        outcome = (error as Error).name === 'InputError';
      }
      expect(outcome).toBe(true);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('state codes never change, since samples are stored with them', () => {
  // FNV-1a of "a" is 0xe40c292c.
  expect(['ON', ' stopped ', 'A'].map(stateCode)).toEqual([1, 0, 1_000_000 + (0xe40c292c % 9_000_000)]);
});

it.each([
  ['([b]*2.0) - [a]', true],
  ['[a] * 2 + [b]', false],
  ['[a] * 3 - [b]', false],
  ['[a] * 2 - [a]', false],
])('tells whether %s calculates as [a] * 2 - [b] does', (source, isSame) => {
  expect(isSameCalculation('[a] * 2 - [b]', source)).toBe(isSame);
});
