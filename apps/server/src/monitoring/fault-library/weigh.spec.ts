import type { Symptom } from './signature.entity.ts';
import { type Observation, mentions, observe, weigh } from './weigh.ts';

test.each([
  ['U1.IDF.FRONT_BRG_TEMP', 'brg temp', true],
  ['FrontBearingTemperature', 'bearing temp', true],
  ['Condenser make-up flow', 'Make up flow', true],
  ['Lagertemperatur außen', 'lager außen', true],
  ['前轴承温度', '轴承温度', true],
  ['Gas passage flow', 'pa flow', false],
  ['Bearing 12 temperature', 'bearing 1', false],
  ['Anything', '()', false],
])('"%s" mentions "%s": %s', (text, phrase, expected) => expect(mentions(text, phrase)).toBe(expected));

test('a symptom that shows only once the fault has grown is observed', () => {
  const bands = {
    lead: [2, 3, 4, 9],
    late: [0, 0, 0, -1.2],
    early: [1.5, 0, 0, 0],
    dead: [null, null, null, null],
  };
  const watched = Object.keys(bands).map((tag) => ({ tag, label: tag }));
  const tags = Object.entries(bands).map(([tag, bands]) => ({ tag, bands }));
  const evidence = { alarm: [true, true, true, true], score: [2, 3, 4, 9], tags };
  const observed = observe(watched, [{ tag: 'lead', share: 0.9, direction: 'high' }], evidence);
  expect(observed.map(({ direction }) => direction)).toEqual(['high', 'low', 'steady', 'steady']);
});

describe('weighing a signature', () => {
  const symptom = (signal: string, direction: Symptom['direction'], key = false) => ({
    signal,
    aliases: [],
    direction,
    key,
  });
  const bearing = [
    symptom('bearing temp', 'high', true),
    symptom('vibration', 'high'),
    symptom('current', 'steady'),
  ];
  const seen = (...parts: [string, Observation['direction'], number][]) =>
    weigh(
      bearing,
      parts.map(([label, direction, share]) => ({ tag: label, label, direction, share })),
    );
  const hot: [string, 'high', number] = ['Front bearing temperature', 'high', 0.6];

  test('one of several like sensors is enough', () => {
    expect(
      seen(
        hot,
        ['Vibration', 'high', 0.4],
        ['Rear bearing temperature', 'steady', 0],
        ['Current', 'steady', 0],
      ),
    ).toMatchObject({
      fit: 1,
      against: [],
      unmeasured: [],
    });
  });

  test('an unmeasured symptom costs less than an absent one, and that less than its opposite', () => {
    const [unmeasured, absent, opposite] = [
      seen(hot),
      seen(hot, ['Vibration', 'steady', 0]),
      seen(hot, ['Vibration', 'low', 0]),
    ];
    expect(unmeasured!.unmeasured).toEqual(['vibration', 'current']);
    expect(opposite!.against).toMatchObject([{ label: 'Vibration', expected: 'high', observed: 'low' }]);
    expect(unmeasured!.fit).toBeGreaterThan(absent!.fit);
    expect(absent!.fit).toBeGreaterThan(opposite!.fit);
  });

  test('a leading tag that it does not explain speaks against it', () => {
    const cause = seen(hot, ['Flow', 'low', 0.4])!;
    expect(cause.against).toEqual([{ tag: 'Flow', label: 'Flow', expected: null, observed: 'low' }]);
    expect(cause.fit).toBeLessThan(seen(hot)!.fit);
  });

  test('it is not suggested without a key symptom', () => {
    expect(seen(['Vibration', 'high', 1], ['Bearing temperature', 'steady', 0])).toBeNull();
  });
});
