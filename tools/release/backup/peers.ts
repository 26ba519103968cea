// The other systems of the recorded plant, on loopback.
import { once } from 'node:events';
import { type IncomingHttpHeaders, type Server, createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

export interface Peer {
  readonly server: Server;
  readonly url: string;
  readonly port: number;
  close(): void;
}

export async function listen(): Promise<Peer> {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  return { server, port, url: `http://127.0.0.1:${port}`, close: () => server.close().closeAllConnections() };
}

export interface Receiver extends Peer {
  readonly received: { headers: IncomingHttpHeaders; body: string }[];
}

export async function webhookReceiver(): Promise<Receiver> {
  const receiver: Receiver = { ...(await listen()), received: [] };
  receiver.server.on('request', async (request, response) => {
    receiver.received.push({ headers: request.headers, body: await text(request) });
    response.end();
  });
  return receiver;
}
