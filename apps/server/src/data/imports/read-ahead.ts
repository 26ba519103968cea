/**
 * Has the next item made while the caller works on one. A failure is thrown in its turn, and a caller that stops
 * early waits for the item under way, so that nothing goes on behind its back.
 */
export async function* readAhead<Item>(items: AsyncGenerator<Item>): AsyncGenerator<Item> {
  try {
    for (let next = await items.next(); !next.done;) {
      const coming = items.next();
      coming.catch(() => undefined);
      yield next.value;
      next = await coming;
    }
  } finally {
    await items.return(undefined);
  }
}
