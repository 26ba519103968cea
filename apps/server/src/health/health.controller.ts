import { Controller, Get } from '@nestjs/common';
import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { Endpoint } from '../http/endpoint.ts';
import { Settings } from '../settings/settings.ts';

const healthSchema = z.object({ status: z.literal('ok') }).meta({ id: 'Health' });
const aboutSchema = z.object({ version: z.string(), demo: z.boolean() }).meta({ id: 'About' });

const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')) as {
  version: string;
};

@Controller()
export class HealthController {
  constructor(private readonly settings: Settings) {}

  @Get('healthz')
  @Endpoint({ summary: 'Say that the process is alive', permission: 'public', returns: healthSchema })
  getHealth(): z.output<typeof healthSchema> {
    return { status: 'ok' };
  }

  @Get('about')
  @Endpoint({
    summary: 'Give the release, and whether the demo plant is running',
    permission: 'public',
    returns: aboutSchema,
  })
  getAbout(): z.output<typeof aboutSchema> {
    return { version, demo: this.settings.demo };
  }
}
