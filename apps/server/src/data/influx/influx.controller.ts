import { Controller, Post, Req } from '@nestjs/common';
import { ApiBody, ApiConsumes } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import type { Actor } from '../../core/access/actor.ts';
import { CurrentActor, Endpoint, QueryOf } from '../../platform/http/endpoint.ts';
import { type InfluxQuery, influxQuery } from './influx.schemas.ts';
import { InfluxService } from './influx.service.ts';

const LINES = { schema: { type: 'string', example: 'U1.IDF.FRONT_BRG_TEMP value=61.5' } };

/** To an InfluxDB client, /api/v1/influx is the server's address. */
@Controller('influx')
@ApiConsumes('text/plain')
export class InfluxController {
  constructor(private readonly influx: InfluxService) {}

  @Post('write')
  @ApiBody(LINES)
  @Endpoint({ summary: 'Store line protocol as InfluxDB 1 takes it', permission: 'operate' })
  writeInfluxV1(
    @CurrentActor() actor: Actor,
    @QueryOf(influxQuery) query: InfluxQuery,
    @Req() request: FastifyRequest,
  ): Promise<void> {
    return this.influx.write(actor, query, request);
  }

  @Post('api/v2/write')
  @ApiBody(LINES)
  @Endpoint({ summary: 'Store line protocol as InfluxDB 2 takes it', permission: 'operate' })
  writeInfluxV2(
    @CurrentActor() actor: Actor,
    @QueryOf(influxQuery) query: InfluxQuery,
    @Req() request: FastifyRequest,
  ): Promise<void> {
    return this.influx.write(actor, query, request);
  }
}
