import { setImmediate as turn } from 'node:timers/promises';
import { readAhead } from './read-ahead.ts';

async function* counting(log: string[], failsAt = Infinity) {
  try {
    for (let item = 0; item < 3; item++) {
      await turn();
      if (item === failsAt) throw new Error('broken');
      log.push(`made ${item}`);
      yield item;
    }
  } finally {
    log.push('closed');
  }
}

it('stays one item ahead, and throws a failure only after the items before it', async () => {
  const log: string[] = [];
  const use = async () => {
    for await (const item of readAhead(counting(log, 2))) {
      for (let turns = 0; turns < 5; turns++) await turn();
      log.push(`used ${item}`);
    }
  };
  await expect(use()).rejects.toThrow('broken');
  expect(log).toEqual(['made 0', 'made 1', 'used 0', 'closed', 'used 1']);
});

it('leaves nothing under way when its caller stops', async () => {
  const log: string[] = [];
  for await (const item of readAhead(counting(log))) if (item === 0) break;
  expect(log).toEqual(['made 0', 'made 1', 'closed']);
});
