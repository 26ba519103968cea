import { matchTagNames, tagKey, tagKeyWithoutUnit } from './index.ts';

test('case and spacing make no difference, except between figures', () => {
  expect(
    new Set(['Bearing temp', ' BEARING  Temp', 'BearingTemp', 'bearing\u00a0temp'].map(tagKey)).size,
  ).toBe(1);
  expect(tagKey('FT 101')).toBe(tagKey('ft101'));
  expect(tagKey('TI 1 12')).not.toBe(tagKey('TI 11 2'));
});

test('a unit in the name can be set aside, but no other bracket', () => {
  expect(new Set(['P (bar)', 'P [psi]', 'p, kPa', 'P in bar', 'P'].map(tagKeyWithoutUnit)).size).toBe(1);
  expect(tagKeyWithoutUnit('Fan (north)')).not.toBe(tagKeyWithoutUnit('Fan (south)'));
});

test('distinct tags stay distinct', () => {
  expect([...matchTagNames(['FLOW', 'Amps', 'New'], ['Flow', 'Amps'])]).toEqual([['FLOW', 'Flow']]);
  expect(matchTagNames(['Pv'], ['PV', 'pv']).size).toBe(0);
  expect(matchTagNames(['PV', 'pv'], ['PV']).size).toBe(0);
});
