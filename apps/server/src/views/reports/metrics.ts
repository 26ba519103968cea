import { Injectable } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance } from 'fastify';
import { Gauge, Histogram, Registry, collectDefaultMetrics } from 'prom-client';
import { DataSource, type EntityManager } from 'typeorm';
import { longestBacklogSeconds, longestWaitSeconds } from '../../monitoring/scoring/waiting.repository.ts';
import { DatabaseDisk } from '../../platform/disk/database-disk.ts';
import { countUnendedJobs } from '../../core/jobs/job-counts.repository.ts';
import { JobRunner } from '../../core/jobs/job-runner.ts';
import { LEVELS } from '../../monitoring/notifications/message.ts';
import { countOpenIncidents } from '../../monitoring/incidents/records/incidents.repository.ts';
import { countUndelivered } from '../../monitoring/notifications/deliveries.repository.ts';
import { SPELL_KINDS } from '../../monitoring/blindness/blind-spell.entity.ts';
import { countOpenSpells } from '../../monitoring/blindness/blind-spells.repository.ts';
import { DeploymentStarts } from '../../monitoring/scoring/deployment-starts.ts';
import { countWatches } from '../../monitoring/scoring/watches.repository.ts';

/** A `value`, and a field for each label. */
type Reading = { value: number } & Record<string, string | number>;
type Read = (manager: EntityManager, starts: DeploymentStarts) => Promise<Reading[]>;

/** Each label's values. A series that is absent, and not zero, breaks the alerts that are written on it. */
type Labels = Record<string, readonly string[] | ((runner: JobRunner) => string[])>;

const seriesOf = (labels: Labels, runner: JobRunner): Record<string, string>[] =>
  Object.entries(labels).reduce<Record<string, string>[]>(
    (series, [label, values]) =>
      series.flatMap((named) =>
        (typeof values === 'function' ? values(runner) : values).map((value) => ({
          ...named,
          [label]: value,
        })),
      ),
    [{}],
  );

const counted =
  (countRows: (manager: EntityManager) => Promise<{ count: number }[]>): Read =>
  async (manager) =>
    (await countRows(manager)).map(({ count, ...labels }) => ({ ...labels, value: count }));

/** They describe the whole installation and name no asset. */
const GAUGES: Record<string, { help: string; labels?: Labels; read: Read }> = {
  prodrome_scoring_lag_seconds: {
    help: 'The longest that any deployed version has had a row waiting, without being scored.',
    read: async (manager, starts) => [{ value: await longestWaitSeconds(manager, starts) }],
  },
  prodrome_scoring_backlog_seconds: {
    help: "The most sample time that lies between a deployed version's watermark and its tags' newest sample.",
    read: async (manager) => [{ value: await longestBacklogSeconds(manager) }],
  },
  prodrome_watches: {
    help: 'Versions being scored.',
    labels: { role: ['live', 'shadow'], failing: ['false', 'true'] },
    read: counted(countWatches),
  },
  prodrome_stalls: {
    help: 'Live models in a blind spell, because of their feed or of scoring.',
    labels: { kind: SPELL_KINDS },
    read: counted(countOpenSpells),
  },
  prodrome_jobs: {
    help: 'Jobs that have not ended.',
    labels: { kind: (runner) => runner.kindNames, status: ['queued', 'running'] },
    read: counted(countUnendedJobs),
  },
  prodrome_open_incidents: {
    help: 'Incidents that are not closed.',
    labels: { level: LEVELS },
    read: counted(countOpenIncidents),
  },
  prodrome_deliveries: {
    help: 'Notifications that have not been delivered.',
    labels: { status: ['pending', 'failed'] },
    read: counted(countUndelivered),
  },
};

const CACHE_MS = 1_000;

@Injectable()
export class Metrics {
  private readonly registry = new Registry();
  private latest?: { at: number; text: Promise<string> };

  constructor(
    database: DataSource,
    starts: DeploymentStarts,
    runner: JobRunner,
    disk: DatabaseDisk,
    { httpAdapter }: HttpAdapterHost,
  ) {
    const registers = [this.registry];
    collectDefaultMetrics({ register: this.registry });
    for (const [name, { help, labels = {}, read }] of Object.entries(GAUGES)) {
      new Gauge({
        name,
        help,
        labelNames: Object.keys(labels),
        registers,
        async collect() {
          const rows = await read(database.manager, starts);
          this.reset();
          for (const named of seriesOf(labels, runner)) this.set(named, 0);
          for (const { value, ...named } of rows) this.set(named, value);
        },
      });
    }
    if (disk.space()) {
      new Gauge({
        name: 'prodrome_disk_free_bytes',
        help: "Free space on the embedded database's disk.",
        registers,
        collect() {
          this.set(disk.space()?.freeBytes ?? NaN);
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
