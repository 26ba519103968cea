import { HttpException } from '@nestjs/common';
import type { FastifyReply } from 'fastify';

/** Aborts when the caller hangs up, so that nobody computes an answer that will not be read. */
export function whenAbandoned(reply: FastifyReply): AbortSignal {
  const abandoned = new AbortController();
  reply.raw.once('close', () => abandoned.abort(new HttpException('The caller has gone.', 408)));
  return abandoned.signal;
}
