import { Injectable, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { Problem } from '../../platform/http/problem.ts';

const UNREAD = 'application/x-influx-line-protocol';

const isInflux = ({ routeOptions }: FastifyRequest): boolean =>
  routeOptions.url?.startsWith('/api/v1/influx/') ?? false;

/** Version 2 clients send "Token …". Version 1 clients send a user and a password, which is the token here. */
function tokenOf(authorization: string): string | undefined {
  const [, scheme = '', credentials] = /^(Token|Basic) +(.+)$/i.exec(authorization) ?? [];
  if (scheme.toLowerCase() !== 'basic') return credentials;
  return Buffer.from(credentials, 'base64')
    .toString()
    .replace(/^[^:]*:/, '');
}

/** Lets InfluxDB's clients meet the ordinary guard and errors. */
@Injectable()
export class InfluxDialect implements OnModuleInit {
  constructor(private readonly host: HttpAdapterHost) {}

  onModuleInit(): void {
    const server = this.host.httpAdapter.getInstance<FastifyInstance>();
    // Whatever type a client names, the body is left unread until its token has been checked.
    server.addContentTypeParser(UNREAD, (_request, _payload, done) => done(null));
    server.addHook('onRequest', async (request) => {
      if (!isInflux(request)) return;
      const { headers } = request.raw;
      const token = tokenOf(headers.authorization ?? '');
      if (token) headers.authorization = `Bearer ${token}`;
      headers['content-type'] = UNREAD;
    });
    // They log `error` (version 1) or `message` (version 2).
    server.addHook('onSend', (request, reply, payload, done) => {
      if (reply.statusCode < 400 || !isInflux(request) || typeof payload !== 'string')
        return done(null, payload);
      const problem = JSON.parse(payload) as Problem;
      done(null, JSON.stringify({ ...problem, error: problem.detail, message: problem.detail }));
    });
  }
}
