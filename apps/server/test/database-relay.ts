import { once } from 'node:events';
import { type AddressInfo, type Socket, connect, createServer } from 'node:net';

const READY_FOR_QUERY = Buffer.from('Z\0\0\0\x05I', 'latin1');

function fatalError(code: string, message: string): Buffer {
  const fields = Buffer.from(`SFATAL\0C${code}\0M${message}\0\0`);
  const head = Buffer.from('E\0\0\0\0');
  head.writeInt32BE(fields.length + 4, 1);
  return Buffer.concat([head, fields]);
}

const SHUTTING_DOWN = fatalError('57P01', 'terminating connection due to administrator command');

export interface DatabaseRelay {
  url: string;
  /** How many connections were ended in the packet that accepted them. */
  endedOnArrival: number;
  /** Cuts every connection, and ends each new one as a PostgreSQL that is stopping does. */
  fail(): void;
  recover(): void;
  close(): void;
}

/** Stands on loopback between a server and its database. */
export async function startDatabaseRelay(databaseUrl: string): Promise<DatabaseRelay> {
  const url = new URL(databaseUrl);
  const target = { host: url.hostname, port: Number(url.port) };
  const sockets = new Set<Socket>();
  let failing = false;

  const listener = createServer({ noDelay: true }, (near) => {
    const far = connect({ ...target, noDelay: true });
    sockets.add(near);
    near.on('error', () => undefined).on('close', () => (sockets.delete(near), far.destroy()));
    far.on('error', () => undefined).on('close', () => near.end());
    near.pipe(far);
    far.on('data', (data: Buffer) => {
      if (!failing || !data.includes(READY_FOR_QUERY)) return void near.write(data);
      relay.endedOnArrival++;
      near.end(Buffer.concat([data, SHUTTING_DOWN]));
    });
  });
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  url.port = String((listener.address() as AddressInfo).port);

  const relay: DatabaseRelay = {
    url: url.href,
    endedOnArrival: 0,
    fail() {
      failing = true;
      for (const socket of sockets) socket.destroy();
    },
    recover: () => void (failing = false),
    close: () => void listener.close(),
  };
  return relay;
}
