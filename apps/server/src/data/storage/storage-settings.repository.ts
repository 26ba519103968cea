import type { EntityManager } from 'typeorm';

/** What an administrator has chosen. Null days keep for ever. */
export interface StorageSettings {
  readonly keepSamplesDays: number | null;
  readonly keepScoresDays: number | null;
  /** The room for a database whose disk cannot be seen. */
  readonly diskBytes: number | null;
}

const CHOSEN = `SELECT keep_samples_days AS "keepSamplesDays", keep_scores_days AS "keepScoresDays", disk_bytes AS "diskBytes"
  FROM storage_settings`;

export async function readStorageSettings(
  manager: EntityManager,
  { lock = false } = {},
): Promise<StorageSettings> {
  const [chosen]: StorageSettings[] = await manager.query(lock ? `${CHOSEN} FOR UPDATE` : CHOSEN);
  return chosen;
}

export async function writeStorageSettings(manager: EntityManager, next: StorageSettings): Promise<void> {
  await manager.query(
    'UPDATE storage_settings SET keep_samples_days = $1, keep_scores_days = $2, disk_bytes = $3',
    [next.keepSamplesDays, next.keepScoresDays, next.diskBytes],
  );
}
