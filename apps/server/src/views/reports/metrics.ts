import { Injectable } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance } from 'fastify';
import { Gauge, Histogram, Registry, collectDefaultMetrics } from 'prom-client';
import { DataSource } from 'typeorm';
import { WAITING_WATCHES } from '../../monitoring/scoring/waiting.ts';

/** Each query gives a `value`, and a column for each label. They describe the whole installation and name no asset. */
const GAUGES: Record<string, { help: string; labels?: string[]; sql: string }> = {
  prodrome_scoring_lag_seconds: {
    help: 'The longest that any deployed version has had a row waiting, without being scored.',
    sql: `SELECT greatest(0, date_part('epoch', now() - min(since))) AS value FROM (${WAITING_WATCHES}) waiting`,
  },
  prodrome_scoring_backlog_seconds: {
    help: "The most sample time that lies between a deployed version's watermark and its tags' newest sample.",
    sql: `SELECT greatest(0, max(date_part('epoch', least(now(), newest) - watermark))) AS value
          FROM watches, LATERAL (SELECT max(last_sample_at) AS newest FROM tags WHERE id = ANY(tag_ids)) t WHERE newest IS NOT NULL`,
  },
  prodrome_watches: {
    help: 'Versions being scored.',
    labels: ['role', 'failing'],
    sql: `SELECT role, (error IS NOT NULL)::text AS failing, count(*) AS value FROM watches GROUP BY 1, 2`,
  },
  prodrome_stalls: {
    help: 'Live models whose feed or scoring has stalled.',
    labels: ['kind'],
    sql: 'SELECT kind, count(*) AS value FROM stalls GROUP BY 1',
  },
  prodrome_jobs: {
    help: 'Jobs that have not ended.',
    labels: ['kind', 'status'],
    sql: `SELECT kind, status, count(*) AS value FROM jobs WHERE status IN ('queued', 'running') GROUP BY 1, 2`,
  },
  prodrome_open_incidents: {
    help: 'Incidents that are not closed.',
    labels: ['level'],
    sql: `SELECT level, count(*) AS value FROM incidents WHERE state <> 'closed' GROUP BY 1`,
  },
  prodrome_deliveries: {
    help: 'Notifications that have not been delivered.',
    labels: ['status'],
    sql: `SELECT status, count(*) AS value FROM deliveries WHERE status <> 'delivered' GROUP BY 1`,
  },
};

const CACHE_MS = 1_000;

@Injectable()
export class Metrics {
  private readonly registry = new Registry();
  private latest?: { at: number; text: Promise<string> };

  constructor(database: DataSource, { httpAdapter }: HttpAdapterHost) {
    const registers = [this.registry];
    collectDefaultMetrics({ register: this.registry });
    for (const [name, { help, labels = [], sql }] of Object.entries(GAUGES)) {
      new Gauge({
        name,
        help,
        labelNames: labels,
        registers,
        async collect() {
          const rows: Record<string, string>[] = await database.query(sql);
          this.reset();
          for (const { value, ...named } of rows) this.set(named, Number(value));
        },
      });
    }
    const requests = new Histogram({
      name: 'prodrome_http_request_seconds',
      help: "This process's time to answer.",
      labelNames: ['method', 'route', 'status'],
      registers,
    });
    httpAdapter
      .getInstance<FastifyInstance>()
      .addHook('onResponse', async ({ method, routeOptions }, reply) => {
        requests.observe(
          { method, route: routeOptions.url ?? 'none', status: reply.statusCode },
          reply.elapsedTime / 1000,
        );
      });
  }

  get contentType(): string {
    return this.registry.contentType;
  }

  /** Anyone may ask, so a burst of requests shares one set of queries. */
  text(): Promise<string> {
    if (!this.latest || Date.now() - this.latest.at > CACHE_MS)
      this.latest = { at: Date.now(), text: this.registry.metrics() };
    return this.latest.text;
  }
}
