import { readSettings } from '../settings/settings.ts';
import type { EmbeddedPostgres } from './embedded-postgres.ts';

/** Lends a command the address of DATABASE_URL, or else of the embedded store, which `open` provides. */
export async function withDatabaseUrl<Result>(
  dataDir: string | undefined,
  open: (dataDir: string) => Promise<EmbeddedPostgres>,
  use: (url: string) => Promise<Result>,
): Promise<Result> {
  const settings = readSettings({ dataDir, role: 'all' }, process.env);
  if (settings.databaseUrl) return use(settings.databaseUrl);
  const store = await open(settings.dataDir);
  if (store.note) console.error(store.note);
  try {
    return await use(store.url);
  } finally {
    await store.stop();
  }
}
