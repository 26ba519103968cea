/** The item that measures most, or the first of several that do. */
export const greatest = <Item>(items: readonly Item[], by: (item: Item) => number): Item | undefined =>
  items.length > 0 ? items.reduce((best, item) => (by(item) > by(best) ? item : best)) : undefined;
