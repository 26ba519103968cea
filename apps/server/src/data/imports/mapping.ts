import type { ReadOptions } from '@prodrome/readers';
import type { TagMapping } from './import.entity.ts';

/** What a thread needs to read an import's files. */
export interface Upload {
  readonly files: readonly { readonly name: string; readonly bytes: number; readonly path: string }[];
  readonly options: ReadOptions;
  readonly mapping: readonly TagMapping[];
}

/** Gives the tag that a name in the files is stored as, or null. */
export function tagFinder(mapping: readonly TagMapping[]): (name: string) => string | null {
  const byName = new Map(mapping.map((entry) => [entry.name, entry]));
  return (name) => (byName.get(name) ?? { tag: name }).tag;
}
