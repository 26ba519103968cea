import type { EntityManager } from 'typeorm';

/** Tables that a backup leaves out, because they are made again from the others. */
export interface DerivedTables {
  readonly names: readonly string[];
  /** Runs in the restoring transaction, once the other tables are filled. */
  requestRebuild(manager: EntityManager): Promise<void>;
}
