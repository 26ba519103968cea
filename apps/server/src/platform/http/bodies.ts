import { BadRequestException, PayloadTooLargeException } from '@nestjs/common';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { ServerResponse } from 'node:http';
import { parse as parseForm } from 'node:querystring';
import type { Readable } from 'node:stream';
import { Budget } from './budget.ts';
import { type RequestWithActor, permissionOf } from './endpoint.ts';
import { checkJsonShape } from './json-shape.ts';

/** For JSON and line protocol from someone who is known. Uploaded files stream, and have limits of their own. */
export const MAX_BODY_BYTES = 32 * 2 ** 20;
/** For any other body, and any from a stranger. */
export const SMALL_BODY_BYTES = 128 * 2 ** 10;
/** A body takes several times its size in memory until it is answered, so those over this size take turns. */
const LARGE_BODY_BYTES = 2 ** 20;
/** A slow sender does not keep the others waiting for longer. */
const TURN_MS = 30_000;

const largeBodies = new Budget(2 * MAX_BODY_BYTES);
const responses = new WeakMap<FastifyRequest, ServerResponse>();

const tooLarge = (limit: number): Error =>
  new PayloadTooLargeException(
    limit === MAX_BODY_BYTES
      ? `A body may have ${limit / 2 ** 20} MiB, unpacked. Send it in parts.`
      : `This request's body may have ${limit / 2 ** 10} KiB.`,
  );

async function takeTurn(request: FastifyRequest, bytes: number): Promise<void> {
  const release = await largeBodies.take(bytes);
  const response = responses.get(request);
  if (!response || response.closed) return release();
  const timer = setTimeout(release, TURN_MS).unref();
  response.once('close', () => {
    clearTimeout(timer);
    release();
  });
}

/** The whole of a request's body, or of the stream that unpacks it. */
export async function readBody(request: RequestWithActor, stream: Readable = request.raw): Promise<Buffer> {
  const limit = request.actor ? MAX_BODY_BYTES : SMALL_BODY_BYTES;
  const declared = (stream === request.raw && Number(request.headers['content-length'])) || limit;
  const chunks: Buffer[] = [];
  let size = 0;
  // The connection must outlive a refusal, or the client would not hear it.
  for await (const chunk of stream.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    const wasLarge = size > LARGE_BODY_BYTES;
    if ((size += chunk.length) > limit) throw tooLarge(limit);
    if (size > LARGE_BODY_BYTES && !wasLarge) await takeTurn(request, Math.min(declared, limit));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Call it after the hook that finds the actor has been added. */
export function parseBodies(server: FastifyInstance): void {
  // Refused here, a body is let run out unread. A parser's refusal closes the connection on a client that is still sending.
  server.addHook('preParsing', async (request, reply) => {
    responses.set(request, reply.raw);
    const limit = request.is404 || permissionOf(request) === 'public' ? SMALL_BODY_BYTES : MAX_BODY_BYTES;
    const { 'content-type': type = '', 'content-length': length } = request.headers;
    if (/^application\/json/i.test(type) && Number(length) > limit) throw tooLarge(limit);
  });
  const parseJson = server.getDefaultJsonParser('error', 'error');
  server.addContentTypeParser('application/json', (request, payload, done) => {
    readBody(request, payload)
      .then((bytes) => {
        checkJsonShape(bytes);
        return parseJson(request, bytes.toString(), done);
      })
      .catch((error: Error) =>
        done(request.raw.errored ? new BadRequestException('The body broke off.') : error),
      );
  });
  server.addContentTypeParser(
    'application/x-www-form-urlencoded',
    { parseAs: 'string' },
    (_request, text, done) => done(null, parseForm(String(text))),
  );
}
