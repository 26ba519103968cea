import { inParts, matching, sortedBy } from './arrange.ts';

test('sorts names by their numbers, and leaves what is missing last either way round', () => {
  const names = ['Pump 10', null, 'pump 9', '', 'Fan'];
  expect(sortedBy(names, (name) => name)).toEqual(['Fan', 'pump 9', 'Pump 10', null, '']);
  expect(sortedBy(names, (name) => name, true)).toEqual(['Pump 10', 'pump 9', 'Fan', null, '']);
  expect(sortedBy([0.5, -2, 0, 0.25], (value) => value)).toEqual([-2, 0, 0.25, 0.5]);
});

test('finds rows that hold every word', () => {
  const rows = [
    ['Feed pump', 'North'],
    ['Feed pump', 'South'],
    ['Fan', null],
  ];
  expect(matching(rows, ' south PUMP', (row) => row)).toEqual([rows[1]]);
  expect(matching(rows, 'null', (row) => row)).toEqual([]);
  expect(matching(rows, undefined, (row) => row)).toEqual(rows);
});

test('prefers the phrase to its words', () =>
  expect(matching(['Unit 1 › Pump 6', 'Unit 6'], 'unit 6', (name) => [name])).toEqual(['Unit 6']));

test('cuts a list into parts', () => expect(inParts([1, 2, 3, 4, 5], 2)).toEqual([[1, 2], [3, 4], [5]]));
