import { z } from 'zod';
import { branchesOf, fitsBranch, kindOf, simplify, withKey, type JsonSchema } from './json-schema.ts';

const drawn = (schema: z.ZodType): JsonSchema =>
  simplify(z.toJSONSchema(schema, { io: 'input' }) as JsonSchema);

it.each<[string, z.ZodType]>([
  ['choice', z.enum(['a', 'b']).nullable()],
  ['choice', z.union([z.literal(1), z.literal(2)])],
  ['boolean', z.boolean().default(true)],
  ['number', z.int().nullable()],
  ['duration', z.number().meta({ widget: 'duration' })],
  ['tag', z.string().meta({ widget: 'tag' })],
  ['choices', z.array(z.string()).meta({ widget: 'tag' })],
  ['choices', z.array(z.enum(['a', 'b']))],
  ['list', z.array(z.object({ low: z.number() }))],
  ['record', z.record(z.string(), z.number())],
  ['group', z.object({ on: z.boolean() })],
  ['union', z.union([z.literal('auto'), z.number()])],
  ['json', z.tuple([z.number(), z.string()])],
  ['json', z.unknown()],
])('draws a %s', (kind, schema) => {
  expect(kindOf(drawn(schema))).toBe(kind);
});

it('tells the branches of a union apart', () => {
  const branches = branchesOf(
    drawn(
      z.union([
        z.literal('auto'),
        z.int(),
        z.object({ kind: z.literal('a') }),
        z.object({ kind: z.literal('b') }),
      ]),
    ),
  );
  const found = ['auto', 3, { kind: 'b' }, undefined].map((value) =>
    branches.findIndex((branch) => fitsBranch(branch, value)),
  );
  expect(found).toEqual([0, 1, 3, -1]);
});

it('leaves nothing behind when the last field is cleared', () => {
  expect(withKey({ a: 1 }, 'b', false)).toEqual({ a: 1, b: false });
  expect(withKey({ a: 1 }, 'a', undefined)).toBeUndefined();
});
