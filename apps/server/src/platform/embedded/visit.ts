import { InputError } from '@prodrome/sdk';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Cluster, DATABASE_USER } from './cluster.ts';
import { type EmbeddedPostgres, startEmbeddedPostgres } from './embedded-postgres.ts';

/** For a short command: uses a data folder's store beside the server that runs it, or else starts it. */
export async function visitEmbeddedPostgres(dataDir: string): Promise<EmbeddedPostgres> {
  const passwordFile = join(dataDir, 'database-password');
  if (!existsSync(passwordFile))
    throw new InputError(
      `${dataDir} holds no Prodrome data. Give the server's --data-dir, or set DATABASE_URL.`,
    );
  const port = await new Cluster(join(dataDir, 'postgres')).runningPort();
  if (port === undefined) return startEmbeddedPostgres(dataDir);
  const password = readFileSync(passwordFile, 'utf8').trim();
  return {
    url: `postgres://${DATABASE_USER}:${password}@127.0.0.1:${port}/postgres`,
    stop: async () => undefined,
  };
}
