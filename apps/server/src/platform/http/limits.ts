import rateLimit from '@fastify/rate-limit';
import { HttpException } from '@nestjs/common';
import type { FastifyInstance } from 'fastify';
import type { Settings } from '../settings/settings.ts';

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
}
