import fc from 'fast-check';
import { checkJsonShape } from './json-shape.ts';

const check = (value: unknown) => () => checkJsonShape(Buffer.from(JSON.stringify(value)));
const nest = (value: unknown, depth: number): unknown => (depth === 0 ? value : nest([value], depth - 1));

it('counts nesting outside text only', () => {
  const text = fc.string({ unit: fc.constantFrom(...'[]{}",\\é') });
  const property = fc.property(text, text, (before, within) => {
    expect(check([before, nest(within, 63)])).not.toThrow();
    expect(check([before, nest(within, 64)])).toThrow(/nested/);
  });
  fc.assert(property, { seed: 1 });
});

it('has room for the most samples that a request may hold', () => {
  const samples = Array(200_000).fill({ tag: 'a', time: 'b', value: 1, quality: 'good' });
  expect(check({ samples })).not.toThrow();
});
