import { quoteTag, thresholdsIn } from './conditions.ts';

it.each([
  ['[Motor current] > 10', { 'Motor current': [10] }],
  ['[Flow [t/h]]>=1.5e2 and speed > .5', { 'Flow [t/h]': [150], speed: [0.5] }],
  ['-5 < [a] and [a] < 90', { a: [-5, 90] }],
  ['[a] + [b] > 10', { a: [], b: [] }],
  ['[a] > 10 * 2', { a: [] }],
  ['abs([a]) > 3 or not U1.run == 0', { a: [], 'U1.run': [0] }],
  ['[a] > ', { a: [] }],
  ['[] > ', {}],
  ['', {}],
])('finds what to draw of %j', (condition, expected) => {
  expect(Object.fromEntries(thresholdsIn(condition))).toEqual(expected);
});

it('reads back any name that it quotes', () => {
  for (const tag of ['a]b', '[[x', 'back\\slash', 'Δp (kPa) > 3'])
    expect([...thresholdsIn(`${quoteTag(tag)} > 2`)]).toEqual([[tag, [2]]]);
});
