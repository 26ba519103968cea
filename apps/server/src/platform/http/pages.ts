import fastifyStatic from '@fastify/static';
import type { FastifyInstance } from 'fastify';
import { fileURLToPath } from 'node:url';

const SECURITY_HEADERS = {
  'content-security-policy':
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; frame-ancestors 'none'; base-uri 'none'; form-action 'self'",
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'same-origin',
};

const NOT_A_PAGE = /^\/(api|graphql|healthz|readyz|metrics)([/?]|$)/;

/** Serves the built pages. Any other address that a browser opens is a view, which the pages' router draws. */
export async function servePages(server: FastifyInstance): Promise<void> {
  const root = fileURLToPath(new URL('dist', import.meta.resolve('@prodrome/web/package.json')));
  server.addHook('onRequest', async (_request, reply) => void reply.headers(SECURITY_HEADERS));
  await server.register(fastifyStatic, { root, wildcard: false, suppressWarning: true });
  server.get('/*', (request, reply) => {
    const isView = !NOT_A_PAGE.test(request.url) && !/\.(js|css|map)$/.test(request.url);
    return isView ? reply.sendFile('index.html') : reply.callNotFound();
  });
}
