import { departureRow, inBands } from './evidence/departure.ts';
import { wordsFor } from './recording/wording.ts';
import { similarity } from './similarity.ts';
import { sharedPrefix } from './records/version-facts.ts';

describe('the sentence', () => {
  const leader = {
    label: 'Front bearing temperature',
    unit: '°C',
    direction: 'high',
    deviation: 4.24,
    actual: 74,
    expected: 70,
  };
  const summary = (changes: object, endedAt: string | null = null, zone = 'UTC') =>
    wordsFor(
      {
        ...{ kind: 'fault', tagsPastLimit: [], interruption: null, interruptedAt: null },
        startedAt: new Date('2025-03-03T03:10:00Z'),
        endedAt: endedAt ? new Date(endedAt) : null,
      },
      { ...leader, ...changes } as any,
      zone,
    ).summary;

  test.each([
    [summary({}), 'has run 4.2 °C above expected since 03:10 on 3 Mar.'],
    [
      summary({ actual: 79.1 }),
      'has run 4.2 °C above expected since 03:10 on 3 Mar, and is now 9.1 °C above.',
    ],
    [
      summary({ direction: 'low', deviation: -1234.5, unit: '' }),
      'has run 1,235 below expected since 03:10 on 3 Mar.',
    ],
    [summary({}, '2025-03-03T09:00:00Z'), 'ran 4.2 °C above expected from 03:10 to 09:00 on 3 Mar.'],
    [
      summary({}, '2025-03-03T09:00:00Z', 'America/New_York'),
      'ran 4.2 °C above expected from 22:10 on 2 Mar to 04:00 on 3 Mar.',
    ],
  ])('%s', (actual, expected) => expect(actual).toBe(`Front bearing temperature ${expected}`));
});

describe('leaving the healthy band', () => {
  const rows = (...parts: [number | null, number][]) =>
    parts.flatMap(([value, count]) => Array(count).fill(value));

  test('its edges are -1 and 1, also when it is lopsided', () => {
    expect([9, 13, null].map((actual) => inBands(actual, 10, { low: -1, high: 3 }))).toEqual([-1, 1, null]);
  });

  test('is dated from the excursion that leads to the alarm, not from an earlier blip', () => {
    expect(departureRow(rows([0, 5], [2, 6], [0, 29], [-1.5, 10], [null, 3], [-3, 20]), 55, 72)).toBe(40);
  });

  test('is not found in noise or in one stray row', () => {
    expect(departureRow(rows([0.8, 30], [2.5, 1], [-0.5, 30]), 20, 60)).toBeNull();
  });
});

describe('similarity', () => {
  const part = (machine: string, signal: string, share: number, direction: 'high' | 'low' = 'high') => ({
    ...{ signal, share, direction },
    tag: `${machine}.${signal}`,
    label: `${machine} ${signal}`,
  });
  const ours = [part('U1', 'temp', 0.7), part('U1', 'vib', 0.3)];

  test('pairs the tags of sister machines, and minds direction', () => {
    expect(similarity(ours, [part('U2', 'VIB', 0.3), part('U2', 'Temp', 0.7)])).toBeCloseTo(1);
    expect(similarity(ours, [part('U2', 'temp', 0.7, 'low'), part('U2', 'vib', 0.3, 'low')])).toBeCloseTo(-1);
    expect(similarity(ours, [part('U1', 'flow', 1)])).toBe(0);
    expect(similarity([], [])).toBe(0);
  });

  test("a machine's prefix is found despite borrowed tags", () => {
    expect(sharedPrefix(['U1.IDF.FRONT_T', 'U1.IDF.REAR_T', 'U1.IDF.AMPS', 'U1.LOAD', 'AMBIENT'])).toBe(
      'U1.IDF.',
    );
    expect(sharedPrefix(['Mill current', 'Outlet temperature', 'Oil pressure'])).toBe('');
  });
});
