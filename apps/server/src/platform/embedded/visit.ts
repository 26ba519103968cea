import { InputError } from '@prodrome/sdk';
import { existsSync, readFileSync } from 'node:fs';
import { Cluster, databaseUrl } from './cluster.ts';
import {
  type EmbeddedPostgres,
  clusterFolder,
  passwordFile,
  startEmbeddedPostgres,
} from './embedded-postgres.ts';
import { runningPort } from './running-server.ts';

/** For a short command: uses a data folder's store beside the server that runs it, or else starts it. */
export async function visitEmbeddedPostgres(dataDir: string): Promise<EmbeddedPostgres> {
  if (!existsSync(passwordFile(dataDir)))
    throw new InputError(
      `${dataDir} holds no Prodrome data. Give the server's --data-dir, or set DATABASE_URL.`,
    );
  const password = readFileSync(passwordFile(dataDir), 'utf8').trim();
  const port = await runningPort(new Cluster(clusterFolder(dataDir)), password);
  if (port === undefined) return startEmbeddedPostgres(dataDir);
  return { url: databaseUrl(password, port), stop: async () => undefined };
}
