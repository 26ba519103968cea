import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

/** A webhook's receiving end, on loopback. `answer` gives the status for each request. */
export async function startReceiver(answer: (path: string, count: number) => number = () => 204) {
  const requests: { path: string; headers: Record<string, string>; body: string; status: number }[] = [];
  const server = createServer(async (request, response) => {
    const body = await text(request).catch(() => undefined);
    if (body === undefined) return;
    const path = request.url!;
    const status = answer(path, requests.filter((each) => each.path === path).length);
    requests.push({ path, headers: request.headers as Record<string, string>, body, status });
    response.writeHead(status, { location: '/elsewhere' }).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as any).port}`,
    requests,
    stop: () => void server.close(),
  };
}
