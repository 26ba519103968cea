import { Pace } from './pace.ts';

/** The seconds at which a page loads, for changes at these seconds. */
function loadsFor(changes: number[]): number[] {
  const pace = new Pace();
  const loads: number[] = [];
  for (const second of changes) {
    if (second < (loads.at(-1) ?? 0)) continue;
    loads.push(pace.dueAfterChange(1000 * second) / 1000);
    pace.loaded(1000 * loads.at(-1)!);
  }
  return loads;
}

const everyHalfSecond = (until: number) => Array.from({ length: 2 * until }, (_, step) => step / 2);

test('a change now and then shows after a second', () => {
  expect(loadsFor([0, 0.5, 3, 6, 60])).toEqual([1, 4, 7, 61]);
});

test('changes without end load ever less often, and a quiet time starts it afresh', () => {
  expect(loadsFor([...everyHalfSecond(40), 100])).toEqual([1, 3, 7, 15, 25, 35, 45, 101]);
});
