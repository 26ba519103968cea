import fc from 'fast-check';
import { detectorOf, machine, train } from '../../test/machine.ts';
import { decodeData, decodeModel, encodeData, encodeModel, scoreRows } from '../index.ts';

const auto = detectorOf('auto');
const model = train(auto, machine(300));
const bytes = encodeModel(model);
const refusal = (message: RegExp) =>
  expect.objectContaining({ name: 'InputError', message: expect.stringMatching(message) });

it('scores the same after saving, and is the same file when trained again', () => {
  const rows = machine(100, 2);
  expect(scoreRows(auto, decodeModel(bytes), rows).score).toEqual(scoreRows(auto, model, rows).score);
  expect(Buffer.compare(encodeModel(train(auto, machine(300))), bytes)).toBe(0);
  expect(JSON.parse(JSON.stringify(model.report))).toEqual(model.report);
});

it('keeps any plain data exactly', () => {
  const data = fc.anything({ withTypedArray: true, key: fc.constantFrom('a', 'list', '__proto__', '') });
  fc.assert(
    fc.property(data, (value) => void expect(decodeData(encodeData(value))).toEqual(value)),
    {
      seed: 1,
      examples: [[[NaN, -0, -Infinity, undefined, ['number', 'NaN'], Float64Array.of(1, 2, 3).subarray(1)]]],
    },
  );
});

it('refuses what is not plain data, and says where it is', () => {
  expect(() => encodeData({ fitted: { cache: new Map() } })).toThrow('fitted.cache is a Map');
  expect(() => encodeData([() => 1])).toThrow('0 is a Function');
  const loop: any = {};
  loop.self = loop;
  expect(() => encodeData(loop)).toThrow(/holds itself/);
});

it('refuses a file with any byte changed or cut off', () => {
  const check = fc.property(fc.nat(bytes.length - 1), (at) => {
    expect(() => decodeModel(bytes.with(at, bytes[at] ^ 1))).toThrow(refusal(/model file/));
    expect(() => decodeModel(bytes.subarray(0, at))).toThrow(refusal(/model file/));
  });
  fc.assert(check, { seed: 1, numRuns: 30 });
});

it('tells a newer file, another kind of file and a whole file of the wrong shape apart', () => {
  expect(() => decodeModel(bytes.with(8, 2))).toThrow(refusal(/format 2, which is newer/));
  expect(() => decodeModel(Buffer.from('time,flow\n'))).toThrow(refusal(/not a Prodrome model file/));
  expect(() => decodeModel(encodeModel({ ...model, limit: NaN }))).toThrow(refusal(/damaged: limit/));
  expect(() => decodeModel(encodeModel({ ...model, tags: ['one'] }))).toThrow(refusal(/damaged/));
});
