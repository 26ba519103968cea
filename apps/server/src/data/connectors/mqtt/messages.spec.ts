import fc from 'fast-check';
import { createRequire } from 'node:module';
import { Inbox } from '../running/inbox.ts';
import { readJson } from './json.ts';
import { Qualities } from './quality.ts';
import { Sparkplug } from './sparkplug.ts';

const require = createRequire(import.meta.url);
const reference = require('sparkplug-payload').get('spBv1.0');
const { Payload } = require('sparkplug-payload/lib/sparkplugPayloadProto.js').org.eclipse.tahu.protobuf;
const T = Date.parse('2024-03-01T08:00:00Z');

describe('a JSON message', () => {
  const read = (message: unknown, qualities = new Qualities('guess')) =>
    readJson('a', typeof message === 'string' ? message : JSON.stringify(message), qualities).map(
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
    [{ flow: 0, quality: 'bad' }, [['a/flow', 'bad', undefined]]],
    [{ motor: { amps: 0 }, Quality: 24 }, [['a/motor/amps', 'quality 24', undefined]]],
    [{ values: [{ id: 'x', v: 1 }], quality: false }, [['a/x', 'bad', undefined]]],
    [{ flow: 0, status: 'BadNoCommunication' }, [['a/flow', 'BadNoCommunication', undefined]]],
    [{ flow: 1, quality: '192', status: 'in service since May' }, [['a/flow', 1, undefined]]],
    [
      { q: 3, quality: 0.97 },
      [
        ['a/q', 3, undefined],
        ['a/quality', 0.97, undefined],
      ],
    ],
  ])('%j is read', (message, samples) => expect(read(message)).toEqual(samples));

  it.each([
    ['guess', [1, 1, 'quality 0', 'quality 2147483648']],
    ['opc-da', ['quality 0', 1, 'quality 0', 'quality 2147483648']],
    ['opc-ua', [1, 1, 1, 'quality 2147483648']],
    ['none', [1, 1, 1, 1]],
  ] as const)('has its quality numbers read as %s', (scheme, readings) => {
    const qualities = new Qualities(scheme);
    expect([0, 192, 0, 2 ** 31].map((quality) => read({ value: 1, quality }, qualities)[0][1])).toEqual(
      readings,
    );
  });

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
        for (const { tag, value } of readJson('a', text, new Qualities('guess')))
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
    const inbox = new Inbox();
    const sparkplug = new Sparkplug('', {
      add(sample, isPast) {
        samples.push([sample.tag, sample.value ?? sample.quality, sample.time, ...(isPast ? ['past'] : [])]);
        inbox.add(sample, isPast, T);
      },
      refuse: (reason) => void refusals.push(reason),
      doubt: (prefix) => inbox.doubt(prefix),
      fail: (prefix, reason) => inbox.fail(prefix, reason, T + 9),
    });
    let clock = T;
    const topicOf = (type: string) => `spBv1.0/G/${type}/E${type[0] === 'D' ? '/D' : ''}`;
    return {
      refusals,
      take: () => samples.splice(0),
      ask: (seconds: number) => sparkplug.rebirthRequests(T + 1_000 * seconds).map(({ topic }) => topic),
      present: () => inbox.report().latest.map(({ tag, value, quality }) => [tag, value ?? quality]),
      /** The tags whose values would be stored again. */
      async repeated() {
        const tags: string[] = [];
        await inbox.drain(Infinity, async () => 0);
        inbox.repeatSteady(1_000, (clock += 1_000));
        await inbox.drain(Infinity, async (batch) => tags.push(...batch.map(({ tag }) => tag)));
        return tags;
      },
      send: (type: string, seq: number | undefined, metrics: object[]) =>
        sparkplug.receive(topicOf(type), reference.encodePayload({ seq, timestamp: T, metrics }), T + 9),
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
    sendBare('DDATA', 2, [{ alias: 1, intValue: 0xfff6, timestamp: T - 5, isHistorical: true }]);
    expect(take()).toEqual([['G/E/D/Flow', -10, T - 5, 'past']]);
  });

  it.each([
    ['its own', 2, 2, 'offline'],
    ['an older connection', 2, 1, -2],
    ['an older connection, counted round', 0, 255, -2],
    ['a later connection, whose birth was missed', 2, 3, 'offline'],
    ['a connection that began before ours', undefined, 7, 'offline'],
  ])('takes the death of %s rightly', (_whose, born, died, reading) => {
    const { send, present } = host();
    if (born !== undefined) send('NBIRTH', 0, [session(born)]);
    send(born === undefined ? 'DDATA' : 'DBIRTH', 1, [flow]);
    send('NDEATH', undefined, [session(died)]);
    expect(present()).toEqual([['G/E/D/Flow', reading]]);
  });

  it('takes the death of a device whose birth was missed', async () => {
    const { send, present, repeated } = host();
    send('DDATA', 4, [flow]);
    send('DDEATH', 5, []);
    expect([present(), await repeated()]).toEqual([[['G/E/D/Flow', 'offline']], []]);
  });

  it('repeats no device or metric that a new birth leaves out', async () => {
    const { send, repeated, ask } = host();
    send('NBIRTH', 0, [flow, { ...flow, name: 'Old', alias: 2 }]);
    send('DBIRTH', 1, [flow]);
    expect(await repeated()).toHaveLength(3);
    send('NBIRTH', 0, [flow]);
    expect([await repeated(), ask(0)]).toEqual([['G/E/Flow'], []]);
  });

  it('repeats nothing from before a gap, and asks for a rebirth ever less often until it comes', async () => {
    const { send, ask, repeated } = host();
    send('NBIRTH', 255, [flow]);
    send('NDATA', 0, [flow]);
    expect(ask(0)).toEqual([]);
    send('NDATA', 2, []);
    expect(ask(0)).toEqual(['spBv1.0/G/NCMD/E']);
    send('NBIRTH', 0, [flow]);
    send('NDATA', 2, []);
    expect(await repeated()).toEqual([]);
    expect([5, 11, 22, 32].map((seconds) => ask(seconds).length)).toEqual([0, 1, 0, 1]);
    send('NBIRTH', 0, [flow]);
    expect([await repeated(), ask(1_000)]).toEqual([['G/E/Flow'], []]);
  });

  it('asks for a rebirth after an unknown alias', () => {
    const { send, ask, refusals } = host();
    send('NBIRTH', 0, [flow]);
    send('NDATA', 1, [{ alias: 9, type: 'Double', value: 1 }]);
    expect([ask(0).length, refusals.length]).toEqual([1, 1]);
  });
});
