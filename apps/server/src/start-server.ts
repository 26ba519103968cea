import { InputError } from '@prodrome/sdk';
import { setTimeout as sleep } from 'node:timers/promises';
import { ensureFirstAdministrator } from './core/sessions/first-administrator.ts';
import { createApp } from './create-app.ts';
import { openDatabase } from './platform/database/data-source.ts';
import { Demo } from './views/demo/demo.ts';
import {
  type EmbeddedPostgres,
  clusterFolder,
  startEmbeddedPostgres,
} from './platform/embedded/embedded-postgres.ts';
import { createLogger } from './platform/http/logger.ts';
import { Queues } from './core/jobs/queues.ts';
import { type ServeOptions, type Settings, readSettings } from './platform/settings/settings.ts';
import { adoptTimescale } from './data/timeseries/timescale.repository.ts';

export interface RunningServer {
  readonly url: string;
  /** A sentence on how to sign in. */
  readonly signIn: string;
  /** A sentence on which PostgreSQL it started, if it started one. */
  readonly databaseNote?: string;
  stop(): Promise<void>;
}

const STEP_DEADLINE_MS = 4_000;

/** Starts the database where one is needed, then the API, the workers and the pages. A failure undoes all of it. */
export async function startServer(
  options: ServeOptions,
  environment: NodeJS.ProcessEnv = process.env,
): Promise<RunningServer> {
  const requested = readSettings(options, environment);
  const logger = createLogger(requested.logLevel);
  const undo = new AsyncDisposableStack();
  // A step that hangs must not keep the database from being stopped.
  const undoInTime = (step: () => Promise<unknown>): void =>
    undo.defer(
      async () => void (await Promise.race([step(), sleep(STEP_DEADLINE_MS, undefined, { ref: false })])),
    );
  try {
    const store: Pick<EmbeddedPostgres, 'url' | 'note'> = requested.databaseUrl
      ? { url: requested.databaseUrl }
      : undo.adopt(
          await startEmbeddedPostgres(requested.dataDir, (message) => logger.warn(message)),
          (embedded) => embedded.stop(),
        );
    const databaseUrl = store.url;
    const embeddedFolder = requested.databaseUrl ? undefined : clusterFolder(requested.dataDir);
    const settings: Settings = { ...requested, databaseUrl, embeddedFolder };
    const database = await openDatabase(databaseUrl, settings.databasePool, adoptTimescale);
    undoInTime(() => database.destroy());

    const app = await createApp(settings, database);
    undoInTime(() => app.close());
    const signIn =
      settings.role === 'worker'
        ? 'This process is a worker.'
        : await ensureFirstAdministrator(database, settings);
    await app.init();
    if (settings.role !== 'api') await app.get(Queues).startWorkers();
    if (settings.demo) await app.get(Demo).start();
    await app.listen(settings.port, settings.host).catch((error: NodeJS.ErrnoException) => {
      const cause =
        error.code === 'EADDRINUSE' ? 'the port is in use. Choose another with --port' : error.message;
      throw new InputError(`Cannot listen on ${settings.host}:${settings.port}: ${cause}.`);
    });
    return { url: await app.getUrl(), signIn, databaseNote: store.note, stop: () => undo.disposeAsync() };
  } catch (error) {
    await undo.disposeAsync();
    throw error;
  }
}
