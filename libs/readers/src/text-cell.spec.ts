import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { textCell } from './text-cell.ts';

test('any text comes back as one cell that is no formula', () => {
  const text = fc.string({ unit: fc.constantFrom(...'=+-@\t\r\n ",;a1') });
  fc.assert(
    fc.property(text, fc.constantFrom(',', ';', '\t'), (given, delimiter) => {
      const [[cell, next]] = parse(`${textCell(given)}${delimiter}x`, { delimiter });
      expect([given, `'${given}`]).toContain(cell);
      expect(cell).not.toMatch(/^\s*[=+\-@]/);
      expect(next).toBe('x');
    }),
    { seed: 1 },
  );
});
