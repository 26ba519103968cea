import fc from 'fast-check';
import { createRequire } from 'node:module';
import { readJson } from './json.ts';
import { Sparkplug } from './sparkplug.ts';

const require = createRequire(import.meta.url);
const reference = require('sparkplug-payload').get('spBv1.0');
const { Payload } = require('sparkplug-payload/lib/sparkplugPayloadProto.js').org.eclipse.tahu.protobuf;
const T = Date.parse('2024-03-01T08:00:00Z');

describe('a JSON message', () => {
  const read = (message: unknown) =>
    readJson('a', typeof message === 'string' ? message : JSON.stringify(message)).map(
      ({ tag, value, time, quality }) => [tag, value ?? quality, time],
    );

  it.each([
    ['\uFEFF 1.5\n', [['a', 1.5, undefined]]],
    ['ON', [['a', 1, undefined]]],
    ['I/O Timeout', [['a', 'I/O Timeout', undefined]]],
    ['', []],
    [{ Value: '2', Timestamp: T, unit: 'bar' }, [['a', 2, T]]],
    [{ value: 2, quality: 'Bad: sensor' }, [['a', 'Bad: sensor', undefined]]],
    [
      [
        { tag: 'x', value: 1, quality: 192 },
        { tag: 'y', value: 1, quality: 24 },
      ],
      [
        ['a/x', 1, undefined],
        ['a/y', 'quality 24', undefined],
      ],
    ],
    [
      { ts: T, on: false, place: 'roof', motor: { amps: 3 } },
      [
        ['a/on', 0, T],
        ['a/motor/amps', 3, T],
      ],
    ],
    [
      {
        timestamp: 1e12,
        values: [
          { id: 'PLC.Flow', v: 4, q: true, t: T },
          { id: 'PLC.Heat', v: 0, q: false, t: T },
        ],
      },
      [
        ['a/PLC.Flow', 4, T],
        ['a/PLC.Heat', 'bad', T],
      ],
    ],
    [
      { v: 230, i: 5, t: 21 },
      [
        ['a/v', 230, undefined],
        ['a/i', 5, undefined],
        ['a/t', 21, undefined],
      ],
    ],
  ])('%j is read', (message, samples) => expect(read(message)).toEqual(samples));

  it.each([T / 1e3, T, T * 1e3, T * 1e6, String(T), '2024-03-01 09:00:00+01:00'])(
    'has the time %s',
    (time) => {
      expect(read({ value: 1, time })).toEqual([['a', 1, T]]);
    },
  );

  it.each([
    [{ value: 1, time: '2024-03-01 08:00:00' }, /ISO 8601 with a zone/],
    [{ status: 'fine' }, /no number/],
    ['['.repeat(50) + ']'.repeat(50), /nested/],
  ])('%j is refused', (message, reason) => expect(() => read(message)).toThrow(reason));

  it('gives samples or a plain refusal, whatever it holds', () => {
    const property = fc.property(fc.json(), (text) => {
      try {
        for (const { tag, value } of readJson('a', text))
          expect([tag[0], value === null || typeof value === 'number']).toEqual(['a', true]);
      } catch (error) {
        expect(error).toMatchObject({ name: 'InputError' });
      }
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('Sparkplug', () => {
  function host() {
    const samples: unknown[][] = [];
    const refusals: string[] = [];
    const sparkplug = new Sparkplug('', {
      add: ({ tag, value, quality, time }, isPast) =>
        void samples.push([tag, value ?? quality, time, ...(isPast ? ['past'] : [])]),
      refuse: (reason) => void refusals.push(reason),
    });
    const topicOf = (type: string) => `spBv1.0/G/${type}/E${type[0] === 'D' ? '/D' : ''}`;
    return {
      refusals,
      take: () => samples.splice(0),
      send: (type: string, seq: number | undefined, metrics: object[], now = T + 9) =>
        sparkplug.receive(topicOf(type), reference.encodePayload({ seq, timestamp: T, metrics }), now),
      // As Sparkplug 3 asks, with no data types after the birth.
      sendBare: (type: string, seq: number, metrics: object[]) =>
        sparkplug.receive(topicOf(type), Payload.encode({ seq, timestamp: T, metrics }).finish()),
    };
  }
  const session = (value: number) => ({ name: 'bdSeq', type: 'UInt64', value });
  const flow = { name: 'Flow', alias: 1, type: 'Int16', value: -2 };

  it('reads every kind of number, and passes over the rest', () => {
    const { send, take } = host();
    const numbers = {
      Int8: -3,
      Int32: -70_000,
      Int64: -5e12,
      UInt8: 200,
      UInt32: 4e9,
      Float: 0.5,
      Double: 0.1,
    };
    send('NBIRTH', 0, [
      session(1),
      { name: 'Node Control/Rebirth', type: 'Boolean', value: false },
      { name: 'Label', type: 'String', value: 'x' },
      ...Object.entries(numbers).map(([type, value]) => ({ name: type, type, value })),
      {
        name: 'Pump',
        type: 'Template',
        value: { isDefinition: false, metrics: [{ name: 'On', type: 'Boolean', value: true }] },
      },
      { name: 'Stale', type: 'Double', value: 1, properties: { Quality: { type: 'Int32', value: 500 } } },
    ]);
    expect(take()).toEqual(
      [...Object.entries(numbers), ['Pump/On', 1], ['Stale', 'quality 500']].map(([name, value]) => [
        `G/E/${name}`,
        value,
        T,
      ]),
    );
  });

  it('takes names and types from the birth, and marks what is historical', () => {
    const { send, sendBare, take } = host();
    send('NBIRTH', 0, []);
    send('DBIRTH', 1, [flow]);
    take();
    expect(
      sendBare('DDATA', 2, [{ alias: 1, intValue: 0xfff6, timestamp: T - 5, isHistorical: true }]),
    ).toBeUndefined();
    expect(take()).toEqual([['G/E/D/Flow', -10, T - 5, 'past']]);
  });

  it('marks tags offline at a death, but not at the death of an older connection', () => {
    const { send, take } = host();
    send('NBIRTH', 0, [session(2)]);
    send('DBIRTH', 1, [flow]);
    take();
    send('NDEATH', undefined, [session(1)]);
    expect(take()).toEqual([]);
    send('NDEATH', undefined, [session(2)]);
    expect(take()).toEqual([['G/E/D/Flow', 'offline', T + 9]]);
  });

  it('asks for a rebirth after a gap or an unknown alias, ever less often', () => {
    const { send, refusals } = host();
    send('NBIRTH', 255, [flow]);
    expect(send('NDATA', 0, [flow])).toBeUndefined();
    expect(send('NDATA', 2, [flow], T)).toMatchObject({ topic: 'spBv1.0/G/NCMD/E' });
    const stranger = [{ alias: 9, type: 'Double', value: 1 }];
    const asked = [5, 11, 22, 32].map(
      (seconds, step) => send('NDATA', 3 + step, stranger, T + 1000 * seconds) !== undefined,
    );
    expect(asked).toEqual([false, true, false, true]);
    expect(refusals).toHaveLength(4);
  });
});
