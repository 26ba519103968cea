import { findSparseTags, holdValues } from './held-values.ts';

const _ = NaN;
const rowsOf = (columns: Record<string, number[]>) => {
  const lists = Object.values(columns);
  return {
    tags: Object.keys(columns),
    count: lists[0].length,
    times: Float64Array.from(lists[0], (_value, row) => row * 1000),
    values: Float64Array.from(lists[0].flatMap((_value, row) => lists.map((list) => list[row]))),
    segmentStarts: [0],
  };
};

test('an outage is not taken for values stored on change', () => {
  const [live, out] = [
    [1, 2, 3, 4, 5, 6, 7, 8],
    [1, 2, 3, _, _, 6, 7, 8],
  ];
  expect(findSparseTags(rowsOf({ live, out, slow: [1, _, _, _, 5, _, _, _] }))).toEqual(['slow']);
});

test('a value is held until a bad sample, or until it is stale', () => {
  const rows = rowsOf({ a: [_, 1, _, _, _, 2, _, _, _, _, _, _, _] });
  holdValues(rows, [
    { tag: 'a', times: Float64Array.of(1000, 3000, 5000), values: Float64Array.of(1, NaN, 2) },
  ]);
  expect([...rows.values]).toEqual([_, 1, 1, _, _, 2, 2, 2, 2, 2, 2, _, _]);
});
