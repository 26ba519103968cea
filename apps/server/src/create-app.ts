import fastifyCookie from '@fastify/cookie';
import fastifyMultipart from '@fastify/multipart';
import type { INestApplication } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import type { OpenAPIObject } from '@nestjs/swagger';
import type { DataSource } from 'typeorm';
import { AppModule } from './app.module.ts';
import { asNestLogger, createLogger } from './http/logger.ts';
import { describeApi } from './http/openapi.ts';
import { servePages } from './http/pages.ts';
import type { Settings } from './settings/settings.ts';

const MAX_BODY_BYTES = 32 * 2 ** 20;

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
  await server.register(fastifyCookie);
  await server.register(fastifyMultipart);
  let document: OpenAPIObject | undefined;
  server.get('/api/openapi.json', () => (document ??= describeApi(app)));
  await servePages(server);
  return app;
}

/** The OpenAPI document, worked out from the code alone. */
export async function openApiDocument(): Promise<OpenAPIObject> {
  const app = await NestFactory.create(AppModule.using(null, null), new FastifyAdapter(), {
    preview: true,
    logger: ['error'],
  });
  setPrefix(app);
  return describeApi(app);
}
