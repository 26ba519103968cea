// An entry of its own, so that the backup commands do not load the whole server.
import { ROLLUP_TABLE, forgetRollups } from './data/timeseries/timescale.repository.ts';
import { backUpTo, restoreFrom } from './platform/backup/commands.ts';
import type { DerivedTables } from './platform/backup/derived-tables.ts';

const ROLLUPS: DerivedTables = { names: [ROLLUP_TABLE], requestRebuild: forgetRollups };

export const backUp = (file: string, dataDir?: string): Promise<void> => backUpTo(file, ROLLUPS, dataDir);

/** Returns when the backup was made. */
export const restore = (file: string, dataDir?: string): Promise<string> =>
  restoreFrom(file, ROLLUPS, dataDir);
