import { setImmediate } from 'node:timers/promises';
import { Budget } from './budget.ts';

it('shares out in the order of asking, and takes an amount back only once', async () => {
  const budget = new Budget(10);
  const granted: number[] = [];
  const release = await budget.take(6);
  for (const amount of [7, 3, 5]) void budget.take(amount).then(() => granted.push(amount));
  await setImmediate();
  expect(granted).toEqual([]);
  release();
  release();
  await setImmediate();
  expect(granted).toEqual([7, 3]);
});
