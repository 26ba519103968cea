import fastifyWebsocket from '@fastify/websocket';
import { BadRequestException, type INestApplicationContext, Logger } from '@nestjs/common';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { GraphQLError, type GraphQLFormattedError, type GraphQLSchema, validate } from 'graphql';
import mercurius from 'mercurius';
import type { Actor } from '../../core/access/actor.ts';
import { Authenticator, refuseCrossSite } from '../../core/access/authenticator.ts';
import { SMALL_BODY_BYTES } from '../../platform/http/bodies.ts';
import type { RequestWithActor } from '../../platform/http/endpoint.ts';
import { DatabaseDisk } from '../../platform/disk/database-disk.ts';
import { toProblem } from '../../platform/http/problem.ts';
import { type Carrier, Context } from './context.ts';
import { checkLimits, checkText } from './limits.ts';

const UNTIL_FIRST_USE = 'type Query { starting: Boolean }';

const logger = new Logger('GraphQL');

/** Answers at /graphql: queries and mutations over HTTP, and subscriptions over a WebSocket. */
export async function serveGraphql(
  server: FastifyInstance,
  app: INestApplicationContext,
  makeSchema: () => GraphQLSchema,
): Promise<void> {
  let schema: GraphQLSchema | undefined;
  const authenticator = app.get(Authenticator);
  const carrier = (actor: Actor, authenticate: () => Promise<Actor>): Carrier => ({
    current: new Context(app, actor),
    renew: async () => new Context(app, await authenticate()),
  });

  /** A browser cannot set a WebSocket's headers, so the token may come in the first message instead. */
  async function admitSocket(
    request: FastifyRequest,
    payload: { authorization?: unknown; Authorization?: unknown } | undefined,
  ): Promise<Carrier> {
    const token = /^Bearer +(.+)$/i.exec(String(payload?.authorization ?? payload?.Authorization))?.[1];
    if (!token && !request.headers.authorization) refuseCrossSite(request);
    const authenticate = (): Promise<Actor> =>
      token ? authenticator.fromSecret(token) : authenticator.fromRequest(request);
    return carrier(await authenticate(), authenticate);
  }

  // In a scope of its own, because it sets an error handler.
  await server.register(async (scope) => {
    scope.addHook('preParsing', async (request: RequestWithActor<Actor>) => {
      if (!schema) scope.graphql.replaceSchema((schema = makeSchema()));
      if (!('ws' in request && request.ws)) request.actor = await authenticator.fromRequest(request);
    });
    // A socket's message is parsed before its sender is known.
    await scope.register(fastifyWebsocket, {
      options: { maxPayload: SMALL_BODY_BYTES },
      errorHandler: (error, socket) => {
        logger.warn(error.message);
        socket.terminate();
      },
    });
    await scope.register(mercurius, {
      schema: UNTIL_FIRST_USE,
      graphiql: false,
      context: (request: RequestWithActor<Actor>) =>
        request.actor ? carrier(request.actor, () => authenticator.fromRequest(request)) : {},
      errorFormatter({ data, errors }) {
        const formatted = errors.flatMap((error) => formatError(error, app.get(DatabaseDisk)));
        return {
          statusCode: data ? 200 : Number(formatted[0].extensions?.status),
          response: { data, errors: formatted },
        };
      },
      subscription: { context: (_socket, request) => ({ request }), onConnect: () => true },
    });
    scope.graphql.addHook('preParsing', async (_schema, text) => checkText(text));
    scope.graphql.addHook('preSubscriptionParsing', async (_schema, text) => checkText(text));
    scope.graphql.addHook('preExecution', async (current, document, _context, variables) =>
      checkLimits(current, document, variables ?? {}),
    );
    scope.graphql.addHook('preSubscriptionExecution', async (current, document, context) => {
      const { request, _connectionInit } = context as unknown as {
        request: FastifyRequest;
        _connectionInit?: object;
      };
      Object.assign(context, await admitSocket(request, _connectionInit));
      // Mercurius does not validate what arrives over a socket.
      const [invalid] = validate(current, document);
      if (invalid) throw new BadRequestException(invalid.message);
      checkLimits(current, document);
    });
  });
}

function formatError(error: GraphQLError, disk: DatabaseDisk): GraphQLFormattedError[] {
  const cause = error.originalError as (Error & { errors?: unknown[] }) | undefined;
  const mistakes =
    !cause || cause instanceof GraphQLError
      ? error.path
        ? []
        : [error]
      : (cause.errors ?? []).filter((each) => each instanceof GraphQLError);
  if (mistakes.length > 0)
    return mistakes.map((mistake) => ({ ...mistake.toJSON(), extensions: { status: 400 } }));
  const { status, detail, errors } = toProblem(cause, disk);
  if (status === 500) logger.error(cause ?? error);
  return [{ message: detail, locations: error.locations, path: error.path, extensions: { status, errors } }];
}
