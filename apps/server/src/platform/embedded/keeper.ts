import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';

const FIRST_RETRY_MS = 250;
const LAST_RETRY_MS = 15_000;
/** A database that ran for this long is restarted at once the next time. */
const STEADY_MS = 60_000;

/** Brings the database back whenever its connection ends, for as long as that takes. */
export class Keeper {
  private readonly stopping = new AbortController();
  private readonly loop: Promise<void>;

  /** `revive` starts the database if it is not running, and connects. */
  constructor(
    connection: pg.Client,
    private readonly revive: (signal: AbortSignal) => Promise<pg.Client>,
    private readonly warn: (message: string) => void,
  ) {
    this.loop = this.keep(connection);
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await this.loop;
  }

  private async keep(first: pg.Client): Promise<void> {
    const { signal } = this.stopping;
    let connection: pg.Client | undefined = first;
    for (let failures = 0; ; failures++) {
      if (connection) {
        const since = Date.now();
        await this.ended(connection);
        if (signal.aborted) return;
        if (Date.now() - since > STEADY_MS) failures = 0;
        this.warn('The embedded database has stopped, and will be started again.');
      }
      try {
        await sleep(Math.min(LAST_RETRY_MS, FIRST_RETRY_MS * 2 ** failures), undefined, { signal });
        connection = await this.revive(signal);
        this.warn('The embedded database is running again.');
      } catch (error) {
        if (signal.aborted) return;
        connection = undefined;
        this.warn((error as Error).message);
      }
    }
  }

  /** Resolves when the connection ends, which stopping brings about. */
  private async ended(connection: pg.Client): Promise<void> {
    const { signal } = this.stopping;
    const { promise, resolve } = Promise.withResolvers<unknown>();
    connection.once('end', resolve);
    signal.addEventListener('abort', resolve);
    if (!signal.aborted) await promise;
    signal.removeEventListener('abort', resolve);
    await connection.end();
  }
}
