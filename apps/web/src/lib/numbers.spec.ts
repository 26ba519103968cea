import { formatDuration, formatNumber, formatPercent, formatSigned } from './numbers.ts';

const plain = (text: string): string => text.replaceAll('\u00a0', ' ');

it.each([
  [12345.6, '12,346'],
  [74.571846, '74.57'],
  [-0.0012345, '−0.001235'],
  [-0, '0'],
  [3e-9, '3.00e-9'],
  [NaN, '–'],
  [null, '–'],
])('writes the number %s as %s', (value, text) => {
  expect(formatNumber(value)).toBe(text);
});

it('signs a change and gives its unit', () => {
  expect(plain(formatSigned(1.8, '°C'))).toBe('+1.8 °C');
  expect(formatSigned(null, '°C')).toBe('–');
});

it.each([
  [0, '0%'],
  [0.00001, '<0.01%'],
  [0.0123, '1.2%'],
  [0.996, '99.6%'],
  [0.99999, '>99.9%'],
  [1, '100%'],
])('writes the share %s as %s', (share, text) => {
  expect(formatPercent(share)).toBe(text);
});

it.each([
  [0, '0 s'],
  [250, '250 ms'],
  [1500, '1.5 s'],
  [90_000, '1 min 30 s'],
  [3_599_999, '59 min 59 s'],
  [86_460_000, '1 d'],
])('writes %s ms as %s', (ms, text) => {
  expect(plain(formatDuration(ms))).toBe(text);
});
