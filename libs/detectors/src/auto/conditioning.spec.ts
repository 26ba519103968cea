import { createRandom, invertSymmetric, multiply } from '@prodrome/numerics';
import fc from 'fast-check';
import { createConditioner, deviate, widened } from './conditioning.ts';

const COLUMNS = [0, 1, 2, 3, 4];

function gaussian(seed: number) {
  const random = createRandom(seed);
  const factors = COLUMNS.map(() => Array.from({ length: 8 }, () => random.normal()));
  const covarianceOf = (columns: number[]) =>
    Float64Array.from(
      columns.flatMap((a) =>
        columns.map((b) => factors[a].reduce((sum, value, at) => sum + value * factors[b][at], 0)),
      ),
    );
  return { covarianceOf, vector: Float64Array.from(COLUMNS, () => random.normal()) };
}

it('judges each tag exactly as a Gaussian of it and the tags that are not out', () => {
  const check = fc.property(fc.nat(), fc.shuffledSubarray(COLUMNS, { maxLength: 4 }), (seed, out) => {
    const { covarianceOf, vector } = gaussian(seed);
    const conditioning = createConditioner(invertSymmetric(covarianceOf(COLUMNS), 5))(out);
    const deviations = new Float64Array(5);
    deviate(conditioning, vector, deviations);
    for (const column of COLUMNS) {
      const kept = [column, ...COLUMNS.filter((other) => other !== column && !out.includes(other))];
      const precision = invertSymmetric(covarianceOf(kept), kept.length);
      const pull = kept.reduce((sum, other, at) => sum + precision[at] * vector[other], 0);
      expect(deviations[column]).toBeCloseTo(pull / precision[0], 7);
      expect(conditioning.variances[column]).toBeCloseTo(1 / precision[0], 7);
    }
  });
  fc.assert(check, { seed: 1, numRuns: 50 });
});

it('widens a precision into the inverse of the wider covariance', () => {
  const check = fc.property(fc.nat(), fc.array(fc.nat(9), { minLength: 5, maxLength: 5 }), (seed, extra) => {
    const covariance = gaussian(seed).covarianceOf(COLUMNS);
    const wider = covariance.map((value, cell) => value + (cell % 6 === 0 ? extra[cell / 6] : 0));
    const product = multiply(widened(invertSymmetric(covariance, 5), Float64Array.from(extra)), wider, 5);
    product.forEach((value, cell) => expect(value).toBeCloseTo(Number(cell % 6 === 0), 7));
  });
  fc.assert(check, { seed: 1, numRuns: 50 });
});
