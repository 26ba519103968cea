import { NotFoundException } from '@nestjs/common';
import fc from 'fast-check';
import { QueryFailedError } from 'typeorm';
import { Feed } from './feed.ts';
import { storeAround } from './store-around.ts';

const failure = (code: string) =>
  new QueryFailedError('', [], Object.assign(new Error(`state ${code}`), { code }));

test('every item is stored once and in order, or refused once', () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.boolean(), { maxLength: 60 }), async (flaws) => {
      const [items, stored, refused] = [[...flaws.keys()], [] as number[], [] as number[]];
      await storeAround(
        items,
        async (part) => {
          if (part.some((item) => flaws[item])) throw failure('23514');
          stored.push(...part);
        },
        (item) => refused.push(item),
      );
      expect([stored, refused]).toEqual([
        items.filter((item) => !flaws[item]),
        items.filter((item) => flaws[item]),
      ]);
    }),
    { seed: 1 },
  ));

async function statusAfter(error: Error) {
  const feed = new Feed(
    { kind: 'mqtt', options: {} } as any,
    {
      async follow(_connector, sink) {
        for (const tag of ['a', 'flawed', 'b']) sink.add({ tag, time: 1_000, value: 1 });
      },
    },
    {
      write: async (_connector, samples) =>
        samples.some(({ tag }) => tag === 'flawed') ? Promise.reject(error) : [],
    },
  );
  await feed.stop();
  return feed.status();
}

test.each([failure('53400'), failure('22008'), new NotFoundException('The asset is gone.')])(
  'a connector refuses the one sample that meets lasting fault %#, and goes on',
  async (error) => {
    expect(await statusAfter(error)).toMatchObject({
      stored: 2,
      refused: 1,
      buffered: 0,
      error: null,
      lastRefusal: `A sample of "flawed" cannot be stored: ${error.message}`,
    });
  },
);

test.each([failure('53100'), failure('57P01'), failure('40P01'), new Error('connect ECONNREFUSED')])(
  'a connector keeps all its samples through passing fault %#',
  async (error) => {
    expect(await statusAfter(error)).toMatchObject({ stored: 0, refused: 0, buffered: 3 });
  },
);
