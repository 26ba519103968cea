import pg from 'pg';

/**
 * A connection whose loss cannot end the process: its queries fail by themselves. TypeORM and BullMQ listen for
 * errors a tick after they get a connection, too late for one that is ended in the packet that accepts it.
 */
export class DatabaseClient extends pg.Client {
  constructor(config?: string | pg.ClientConfig) {
    super(config);
    this.on('error', () => undefined);
  }
}
