import fastifyCookie from '@fastify/cookie';
import fastifyMultipart from '@fastify/multipart';
import type { INestApplication } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { OpenAPIObject } from '@nestjs/swagger';
import { printSchema } from 'graphql';
import type { DataSource } from 'typeorm';
import { AppModule } from './app.module.ts';
import { admitCallers } from './core/access/access.guard.ts';
import { Authenticator } from './core/access/authenticator.ts';
import { buildSchema } from './views/graphql/schema.ts';
import { serveGraphql } from './views/graphql/serve-graphql.ts';
import { SMALL_BODY_BYTES, parseBodies } from './platform/http/bodies.ts';
import { limitRequests } from './platform/http/limits.ts';
import { asNestLogger, createLogger } from './platform/http/logger.ts';
import { describeApi, serveApiDocs } from './platform/http/openapi.ts';
import { servePages } from './platform/http/pages.ts';
import type { Settings } from './platform/settings/settings.ts';
import { FEATURES } from './features.ts';

function setPrefix(app: INestApplication): void {
  app.setGlobalPrefix('api/v1', { exclude: ['healthz', 'readyz', 'metrics'] });
}

export async function createApp(settings: Settings, database: DataSource): Promise<NestFastifyApplication> {
  const logger = createLogger(settings.logLevel);
  const adapter = new FastifyAdapter({
    loggerInstance: logger,
    bodyLimit: SMALL_BODY_BYTES,
    trustProxy: settings.trustedProxies.length > 0 && settings.trustedProxies,
    forceCloseConnections: true,
  });
  const app = await NestFactory.create<NestFastifyApplication>(AppModule.using(settings, database), adapter, {
    logger: asNestLogger(logger),
    abortOnError: false,
    bodyParser: false,
  });
  setPrefix(app);
  const server = app.getHttpAdapter().getInstance();
  await limitRequests(server, settings);
  await server.register(fastifyCookie);
  admitCallers(server, app.get(Authenticator));
  parseBodies(server);
  // No route reads a form's other fields, yet they are kept in memory.
  await server.register(fastifyMultipart, { limits: { fieldSize: 1_024 } });
  if (settings.role === 'worker') return app;
  // Describing every route takes a good part of a second, which start-up need not wait for.
  let described: OpenAPIObject | undefined;
  const document = (): OpenAPIObject => (described ??= describeApi(app));
  serveApiDocs(app, document);
  await serveGraphql(server, app, () => buildSchema(document(), FEATURES));
  await servePages(server);
  return app;
}

/** The OpenAPI document and the GraphQL schema, worked out from the code alone. */
export async function describeInterfaces(): Promise<{ openApi: OpenAPIObject; graphql: string }> {
  const app = await NestFactory.create(AppModule.using(null, null), new FastifyAdapter(), {
    preview: true,
    logger: ['error'],
  });
  setPrefix(app);
  const openApi = describeApi(app);
  return { openApi, graphql: printSchema(buildSchema(openApi, FEATURES)) };
}
