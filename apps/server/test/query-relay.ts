import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';
import { pipeline } from 'node:stream';

/** Stands before a database, and passes each query without parameters through `alter`, which may also hold it back. */
export async function startQueryRelay(
  databaseUrl: string,
  alter: (text: string) => string | Promise<string>,
) {
  const url = new URL(databaseUrl);
  const target = { host: url.hostname, port: Number(url.port || 5432) };
  async function* altered(packets: AsyncIterable<Buffer>) {
    for await (const packet of packets) {
      const isQuery = packet.toString('latin1', 0, 1) === 'Q' && packet.readInt32BE(1) === packet.length - 1;
      if (!isQuery) {
        yield packet;
        continue;
      }
      const message = Buffer.from(`Q....${await alter(packet.subarray(5, -1).toString())}\0`);
      message.writeInt32BE(message.length - 1, 1);
      yield message;
    }
  }
  const relay = createServer((client) => {
    const database = connect(target);
    pipeline(client, altered, database, () => undefined);
    pipeline(database, client, () => undefined);
  }).listen(0, '127.0.0.1');
  await once(relay, 'listening');
  url.host = `127.0.0.1:${(relay.address() as AddressInfo).port}`;
  return { url: url.href, close: () => void relay.close() };
}
