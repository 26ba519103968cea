import { describeWithPublicData } from '../testing/public-data.ts';
import type { Figure } from './figure.ts';
import { multimode } from './multimode.ts';
import { spiral } from './spiral.ts';
import { tennessee } from './tennessee.ts';

const verdicts = (figures: Figure[]) => figures.flatMap(({ target }) => target?.isMet ?? []);

test('kns-wlof misses less of the multimode drift than the paper reports', async () => {
  const figures = await multimode.run([1]);
  const missed = figures.find(
    ({ method, measure }) => method === 'kns-wlof' && measure.startsWith('drift: missed'),
  )!;
  expect(Number(missed.ours)).toBeLessThan(Number(missed.paper));
});

test('only tsns-lof sees a spiral that lands on its earlier turn', async () => {
  const figures = await spiral.run([1]);
  const [tsns, lof] = figures
    .filter(({ measure }) => measure.includes('-2π'))
    .map(({ ours }) => Number(ours));
  expect(tsns).toBeGreaterThan(95);
  expect(lof).toBeLessThan(20);
});

describeWithPublicData('published figures', () => {
  test("PCA's missed detection on Tennessee Eastman is as published", async () => {
    expect(verdicts(await tennessee.run([]))).toEqual([true, true]);
  });
});
