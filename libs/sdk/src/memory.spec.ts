import fc from 'fast-check';
import { dataQualityIndex } from './index.ts';

describe('the data quality index', () => {
  it('equals the published ratio', () => {
    fc.assert(
      fc.property(fc.array(fc.integer({ min: -20, max: 20 }), { minLength: 1, maxLength: 8 }), (offsets) => {
        const { sign, log10 } = dataQualityIndex(
          offsets.map((offset) => offset + 3),
          offsets.map(() => 3),
        );
        const squares = offsets.reduce((sum, offset) => sum + offset ** 2, 0);
        const product = offsets.reduce((total, offset) => total * offset, 1);
        expect(Math.abs(sign * 10 ** log10 * squares - product)).toBeLessThanOrEqual(
          1e-9 * Math.abs(product),
        );
      }),
      { seed: 1 },
    );
  });

  it('does not overflow with many tags', () => {
    expect(dataQualityIndex(Array(1001).fill(-10), Array(1001).fill(0))).toEqual({
      sign: -1,
      log10: expect.closeTo(996, 2),
    });
  });
});
