import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { LineSplitter } from './line-splitter.ts';
import { cellsOf, type Row } from './row.ts';

function split<T>(text: string, chunkSize: number, take: (row: Row) => T): T[] {
  const taken: T[] = [];
  const visit = (row: Row): void => void taken.push(take(row));
  const splitter = new LineSplitter({ delimiter: ',', gap: 1 });
  const bytes = Buffer.from(text);
  for (let at = 0; at < bytes.length; at += chunkSize)
    splitter.push(bytes.subarray(at, at + chunkSize), visit);
  splitter.finish(visit);
  return taken;
}

test('agrees with csv-parse, however the bytes are chunked', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'a1.,"\n -é温'), maxLength: 6 });
  fc.assert(
    fc.property(
      fc.array(fc.array(cell, { minLength: 2, maxLength: 4 }), { minLength: 1 }),
      fc.constantFrom('\n', '\r\n', '\r'),
      fc.integer({ min: 1, max: 40 }),
      (rows, end, size) => {
        const text = rows
          .map((cells) => cells.map((one) => (/[",\n]/.test(one) ? `"${one.replaceAll('"', '""')}"` : one)))
          .join(end);
        const expected = parse(text, { relax_column_count: true, record_delimiter: end }).map((cells) =>
          cells.map((one) => one.trim()),
        );
        expect(split(text, size, cellsOf)).toEqual(expected);
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});

test('a number read from the bytes is exactly what Number gives', () => {
  const digits = (most: number): fc.Arbitrary<string> => fc.stringMatching(new RegExp(`^[0-9]{1,${most}}$`));
  const written = fc.oneof(
    fc
      .tuple(fc.constantFrom('', '-'), digits(12), digits(9))
      .map(([sign, whole, fraction]) => `${sign}${whole}.${fraction}`),
    fc.integer({ min: 1, max: 1e9 }).map((seed) => String(Math.sqrt(seed) / 7)),
  );
  const texts = fc.sample(written, { seed: 1, numRuns: 10_000 });
  const numbers = split(texts.join('\n'), 1 << 20, (row) => row.numbers[0]);
  expect(texts.filter((text, at) => !Object.is(numbers[at], Number(text)))).toEqual([]);
});

test('a tie between two doubles is left to the slow path', () => {
  expect(split('9007199254740993', 99, (row) => row.numbers[0])).toEqual([NaN]);
});

test('lines are numbered through breaks in quotes', () => {
  expect(split('a,"b\r\nc"\r\n\r\nd,e', 3, (row) => row.line)).toEqual([1, 3, 4]);
});

test('tells apart cells that differ in one byte, however many and long they are', () => {
  const cells = Array.from({ length: 70 }, (_, length) =>
    Array.from({ length: length + 1 }, (_, at) =>
      [...'bé\t'].map((sign) => `${'a'.repeat(at)}${sign}${'a'.repeat(length - at)}`),
    ),
  ).flat(2);
  const lines = [...cells, ...cells].map((cell) => `${cell},${cell}`);
  expect(split(lines.join('\n'), 1 << 16, cellsOf)).toEqual(
    lines.map((line) => line.split(',').map((cell) => cell.trim())),
  );
});

test('a doubled quote is one only within quotes', () => {
  expect(split('a""b,"a""b",a""b', 99, cellsOf)).toEqual([['a""b', 'a"b', 'a""b']]);
});
