interface Named {
  id: string;
  parentId: string | null;
  name: string;
}

export type Placed<Asset> = Asset & {
  /** From the top of what the user may see, down to the parent. */
  ancestors: Asset[];
};

const byName = new Intl.Collator('en', { numeric: true });

/** Lists assets parents first, with siblings by name. One whose parent is out of sight stands at the top. */
export function inTreeOrder<Asset extends Named>(assets: readonly Asset[]): Placed<Asset>[] {
  const known = new Set(assets.map(({ id }) => id));
  const children = Map.groupBy(
    assets.toSorted((a, b) => byName.compare(a.name, b.name)),
    ({ parentId }) => (parentId !== null && known.has(parentId) ? parentId : null),
  );
  const below = (ancestors: Asset[]): Placed<Asset>[] =>
    (children.get(ancestors.at(-1)?.id ?? null) ?? []).flatMap((asset) => [
      { ...asset, ancestors },
      ...below([...ancestors, asset]),
    ]);
  return below([]);
}
