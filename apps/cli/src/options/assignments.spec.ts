import { z } from 'zod';
import { assign, splitAssignment } from './assignments.ts';

const schema = z.strictObject({
  k: z.int().min(1).default(5),
  width: z.union([z.literal('auto'), z.number()]).optional(),
  search: z.boolean().optional(),
  phaseTag: z.string().optional(),
  targets: z.array(z.string()).optional(),
  periodMs: z.number().optional().meta({ widget: 'duration' }),
  weights: z.record(z.string(), z.number().min(0)).optional(),
  inputs: z.record(z.string(), z.array(z.string())).optional(),
  rule: z.object({ kind: z.enum(['a', 'b']) }).optional(),
});
const read = (...pairs: string[]) =>
  assign(
    schema,
    pairs.map((pair) => splitAssignment('--param', pair)),
    'detector "x"',
  );

test.each([
  ['k=20', { k: 20 }],
  ['width=auto', { width: 'auto' }],
  ['width=1e-3', { width: 0.001 }],
  ['search=No', { search: false }],
  ['phaseTag=007', { phaseTag: '007' }],
  ['targets=101', { targets: ['101'] }],
  ['targets=a, Flow\\, total', { targets: ['a', 'Flow, total'] }],
  ['targets=["a,b"]', { targets: ['a,b'] }],
  ['periodMs=1.5h', { periodMs: 5_400_000 }],
  ['weights.U1.IDF.TEMP=2', { weights: { 'U1.IDF.TEMP': 2 } }],
  ['weights={"a=b":2}', { weights: { 'a=b': 2 } }],
  ['inputs.T=a,b', { inputs: { T: ['a', 'b'] } }],
  ['rule.kind=b', { rule: { kind: 'b' } }],
])('%s is typed by the schema', (pair, values) => {
  expect(read(pair)).toEqual(values);
});

test('entries add up, and a later value wins', () => {
  expect(read('weights.a=1', 'k=1', 'weights.b=2', 'k=3')).toEqual({ k: 3, weights: { a: 1, b: 2 } });
});

test.each([
  ['k', 'write it as KEY=VALUE'],
  ['k=', 'give a whole number'],
  ['k=2.5', 'give a whole number'],
  ['k=0', 'Too small'],
  ['width=0,5', 'give auto or a number'],
  ['periodMs=60', 'give a length of time with its unit'],
  ['weights.a=-1', 'Too small'],
  ['rule.kind=c', 'give a or b'],
  ['K=3', 'detector "x" has no "K". It has k, width, search, phaseTag, targets, periodMs, weights.NAME'],
])('%s is refused with its cure', (pair, message) => {
  expect(() => read('weights.z=1', pair, 'search=on')).toThrow(`--param ${pair}: ${message}`);
});
