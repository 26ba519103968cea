import { HttpException } from '@nestjs/common';
import { isInputError } from '@prodrome/sdk';
import { QueryFailedError } from 'typeorm';

/** Not supported, a bad value, a broken constraint, a limit that is set or built in, and a trigger's refusal. */
const LASTING_STATE = /^(0A|22|23|53400|54|P0)/;

/** Whether the fault lies with what was written. An outage, a lock and a full disk all pass. */
function isLasting(error: unknown): boolean {
  if (error instanceof QueryFailedError)
    return LASTING_STATE.test((error.driverError as NodeJS.ErrnoException).code ?? '');
  return isInputError(error) || (error instanceof HttpException && error.getStatus() < 500);
}

/**
 * Stores a batch, halving it around the items that can never be stored, and gives those to `refuse`. Any other
 * error is thrown on, perhaps with some parts stored.
 */
export async function storeAround<Item>(
  items: readonly Item[],
  store: (part: readonly Item[]) => Promise<void>,
  refuse: (item: Item, error: unknown) => void,
): Promise<void> {
  if (items.length === 0) return;
  try {
    await store(items);
  } catch (error) {
    if (!isLasting(error)) throw error;
    if (items.length === 1) return refuse(items[0], error);
    const half = items.length >> 1;
    for (const part of [items.slice(0, half), items.slice(half)]) await storeAround(part, store, refuse);
  }
}
