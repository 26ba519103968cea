import fastifyCookie from '@fastify/cookie';
import fastifyMultipart from '@fastify/multipart';
import type { INestApplication } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { OpenAPIObject } from '@nestjs/swagger';
import { printSchema } from 'graphql';
import type { DataSource } from 'typeorm';
import { AppModule } from './app.module.ts';
import { buildSchema } from './views/graphql/schema.ts';
import { serveGraphql } from './views/graphql/serve-graphql.ts';
import { MAX_BODY_BYTES, limitRequests } from './platform/http/limits.ts';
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
    bodyLimit: MAX_BODY_BYTES,
    trustProxy: settings.trustedProxies.length > 0 && settings.trustedProxies,
    forceCloseConnections: true,
  });
  const app = await NestFactory.create<NestFastifyApplication>(AppModule.using(settings, database), adapter, {
    logger: asNestLogger(logger),
    abortOnError: false,
  });
  setPrefix(app);
  const server = app.getHttpAdapter().getInstance();
  await limitRequests(server, settings);
  await server.register(fastifyCookie);
  await server.register(fastifyMultipart);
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
