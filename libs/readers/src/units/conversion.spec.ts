import fc from 'fast-check';
import { unitConversion } from '../index.ts';

const converted = (value: number, from: string, to: string): number => {
  const conversion = unitConversion(from, to);
  if (conversion.kind === 'uncertain') throw new Error(conversion.reason);
  return conversion.kind === 'same' ? value : conversion.convert(value);
};

test.each<[number, string, number, string]>([
  [392, 'kPa', 3.92, 'bar'],
  [100, 'PSIG', 6.894757, 'bar(g)'],
  [1, 'MPA', 10_000, 'MBAR'],
  [1, 'kg/cm²g', 98.0665, 'kPag'],
  [1, 'in H2O', 25.4, 'mmWC'],
  [760, 'mmHg', 1013.25, 'hPa'],
  [212, 'DEG F', 100, '℃'],
  [300, 'K', 26.85, 'degC'],
  [9, '°F/min', 300, 'K/h'],
  [1, 'l/s', 3.6, 'm³/h'],
  [100, 'GPM', 22.71247, 'M3/HR'],
  [36, 'T/H', 10, 'kg/s'],
  [1, 'klb/hr', 0.4535924, 't/h'],
  [1, 'in/s', 25.4, 'mm/s'],
  [1, 'mils pk-pk', 25.4, 'µm pp'],
  [1, 'g', 9.80665, 'm/s^2'],
  [1.2, 'MW', 1200, 'KW'],
  [1, 'Btu/lb', 2.326, 'kJ/kg'],
  [1, 'MWh', 3.6, 'GJ'],
  [1, 'kA', 1000, 'Amps'],
  [2, 'kNm3/h', 2000, 'Nm³/h'],
])('%d %s is %d %s', (value, from, expected, to) => {
  expect(converted(value, from, to) / expected).toBeCloseTo(1, 6);
});

test.each([
  ['°C', 'DEGC'],
  ['ºC', 'C'],
  ['Bar', '[bar]'],
  ['m3/h', 'm³ / hr'],
  ['rpm', '1/min'],
  ['U/min', 'min⁻¹'],
  ['mw', 'MW'],
  ['NTU', 'ntu'],
  ['bar', null],
  ['-', 'bar'],
])('%s is %s', (from, to) => expect(unitConversion(from, to).kind).toBe('same'));

test.each([
  ['barg', 'bara', /gauge.*absolute/],
  ['psig', 'bar', /gauge.*does not say/],
  ['Nm3/h', 'm3/h', /different things/],
  ['Sm3/h', 'Nm3/h', /different things/],
  ['t/h', 'm3/h', /different things/],
  ['Hz', 'rpm', /different things/],
  ['kVA', 'kW', /different things/],
  ['%', 'ppm', /different things/],
  ['tons/h', 't/h', /no single known meaning/],
  ['mw', 'kW', /no single known meaning/],
  ['mW', 'MW', /only in case/],
  ['mm/s rms', 'in/s pk', /RMS.*peak/],
])('%s to %s is uncertain', (from, to, why) => {
  expect(() => converted(1, from, to)).toThrow(why);
  expect(() => converted(1, from, to)).toThrow(`${from} cannot be converted to ${to}`);
});

test('a difference of temperatures is not taken for a temperature', () => {
  expect(unitConversion('°F', '°C', 'Cooler delta T').kind).toBe('uncertain');
  expect(unitConversion('°F', '°C', 'Riser temp').kind).toBe('certain');
});

test('there and back gives the value, and no text makes it throw', () => {
  const kinds = [
    ['bar', 'psi', 'kPa', 'inHg'],
    ['°C', '°F', 'K'],
    ['m3/h', 'gpm', 'l/min'],
  ];
  const pairs = fc
    .constantFrom(...kinds)
    .chain((units) => fc.tuple(fc.constantFrom(...units), fc.constantFrom(...units)));
  fc.assert(
    fc.property(pairs, fc.integer({ min: -1e5, max: 1e5 }), fc.string(), ([from, to], value, noise) => {
      expect(converted(converted(value, from, to), to, from)).toBeCloseTo(value, 5);
      expect(unitConversion(noise, to).kind).toBe(unitConversion(to, noise).kind);
    }),
    { seed: 1 },
  );
});
