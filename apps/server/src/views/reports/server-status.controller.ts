import { Controller, Get, Res } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { Endpoint } from '../../platform/http/endpoint.ts';
import { Settings } from '../../platform/settings/settings.ts';
import { Metrics } from './metrics.ts';
import { Readiness } from './readiness.ts';

const healthSchema = z
  .object({
    status: z.literal('ok').describe('Always `ok`: trouble is answered with an HTTP error.'),
    warning: z.string().optional().describe('Trouble ahead, such as a disk that is nearly full.'),
  })
  .meta({ id: 'Health' });
const aboutSchema = z
  .object({
    version: z.string().describe('The release of Prodrome that is running, such as 0.1.0.'),
    demo: z.boolean().describe('The server runs the simulated demo plant.'),
    singleSignOn: z.boolean().describe('Users can sign in through an OpenID Connect provider.'),
  })
  .meta({ id: 'About' });

const { version } = JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8')) as {
  version: string;
};

// The tag is a released name: generated clients name a class after it.
@ApiTags('Operations')
@Controller()
export class ServerStatusController {
  constructor(
    private readonly settings: Settings,
    private readonly readiness: Readiness,
    private readonly metrics: Metrics,
  ) {}

  @Get('healthz')
  @Endpoint({ summary: 'Say that the process is alive', permission: 'public', returns: healthSchema })
  getHealth(): z.output<typeof healthSchema> {
    return { status: 'ok' };
  }

  @Get('readyz')
  @Endpoint({
    summary: 'Say that the database and the queue answer',
    permission: 'public',
    returns: healthSchema,
  })
  getReadiness(): Promise<z.output<typeof healthSchema>> {
    return this.readiness.check();
  }

  @Get('metrics')
  @Endpoint({ summary: "Give metrics in Prometheus's text format", permission: 'public', status: 200 })
  getMetrics(@Res({ passthrough: true }) reply: FastifyReply): Promise<string> {
    reply.type(this.metrics.contentType);
    return this.metrics.text();
  }

  @Get('about')
  @Endpoint({
    summary: 'Give the release, and whether the demo plant is running',
    permission: 'public',
    returns: aboutSchema,
  })
  getAbout(): z.output<typeof aboutSchema> {
    return { version, demo: this.settings.demo, singleSignOn: this.settings.oidc !== undefined };
  }
}
