import rateLimit from '@fastify/rate-limit';
import { HttpException, PayloadTooLargeException } from '@nestjs/common';
import type { FastifyInstance } from 'fastify';
import type { Settings } from '../settings/settings.ts';

/** For all but uploaded files, which stream. */
export const MAX_BODY_BYTES = 32 * 2 ** 20;

export async function limitRequests(server: FastifyInstance, { requestsPerMinute }: Settings): Promise<void> {
  await server.register(rateLimit, {
    max: requestsPerMinute,
    timeWindow: 60_000,
    errorResponseBuilder: (_request, { after }) =>
      new HttpException(
        `One address may make ${requestsPerMinute} requests a minute. Try again in ${after}.`,
        429,
      ),
  });
  // Fastify enforces the limit too, but does not say what it is.
  server.addHook('onRequest', async ({ headers }) => {
    if (
      headers['content-type']?.startsWith('application/json') &&
      Number(headers['content-length']) > MAX_BODY_BYTES
    ) {
      throw new PayloadTooLargeException(
        `A JSON body may have ${MAX_BODY_BYTES / 2 ** 20} MiB. Send it in parts.`,
      );
    }
  });
}
