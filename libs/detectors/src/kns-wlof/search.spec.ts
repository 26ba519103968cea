import { createRandom } from '@prodrome/numerics';
import { contextOf, fitWith, tableOf } from '../../test/neighbour-cases.ts';
import { knsWlof } from './index.ts';

describe('the search for both counts', () => {
  const random = createRandom(1);
  const ring = Array.from({ length: 400 }, () => 2 * Math.PI * random.uniform()).map((angle) =>
    [Math.cos(angle), Math.sin(angle), Math.sin(2 * angle)].map((value) => value + 0.05 * random.normal()),
  );

  it('leaves poor counts for those that miss the fewest faults, and says so', () => {
    const context = contextOf();
    const fitted = fitWith(knsWlof, tableOf(ring), { search: true, kNormalise: 150, k: 10 }, context);
    const [first, second] = knsWlof.curves!(fitted);
    expect(first.y[first.x.indexOf(fitted.kNormalise)]).toBe(Math.min(...first.y));
    expect(second.y[second.x.indexOf(fitted.k)]).toBe(Math.min(...second.y));
    expect(Math.min(...second.y)).toBeLessThan(first.y[first.x.indexOf(150)] - 0.05);
    expect(context.notices.join()).toContain(`chose ${fitted.kNormalise} neighbours`);
  });

  it('works on the fewest rows allowed', () => {
    expect(fitWith(knsWlof, tableOf(ring.slice(0, 26)), { search: true }).k).toBeLessThanOrEqual(13);
  });
});
