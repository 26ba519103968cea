import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { z } from 'zod';
import type { Actor } from '../../core/access/actor.ts';
import { withinCalendar } from '../../platform/database/calendar.ts';
import { type Page, readCursor, toPage } from '../../platform/database/paging.ts';
import { findTags } from '../tags/find-tags.ts';
import { plausibleRange } from '../timeseries/sample-lookup.repository.ts';
import { chartSamples } from '../timeseries/sample-rollups.repository.ts';
import { listSamples } from '../timeseries/samples.repository.ts';
import { DEFAULT_SILENCE_MS } from '../timeseries/source-tags.ts';
import { bucketsOf } from '../timeseries/sql.ts';
import { toColumns } from './sample-list.ts';
import { SampleWriter } from './sample-writer.ts';
import type {
  Sample,
  SampleChart,
  SampleChartQuery,
  SamplesInput,
  SamplesQuery,
  WriteResult,
} from './samples.schemas.ts';
import { waitOnlyBriefly } from '../../platform/database/locks.repository.ts';

@Injectable()
export class SamplesService {
  constructor(
    private readonly database: DataSource,
    private readonly writer: SampleWriter,
  ) {}

  async write(actor: Actor, { samples, assetId }: SamplesInput): Promise<WriteResult> {
    const columns = toColumns(
      samples.map(({ tag, time, value = null, quality }) => ({
        tag,
        time: withinCalendar(Date.parse(time)),
        value,
        quality,
      })),
    );
    const outcome = await this.database.transaction(async (manager) => {
      await waitOnlyBriefly(manager);
      return this.writer.write(manager, actor, assetId ?? null, (add) => add(columns));
    });
    return { received: samples.length, ...outcome };
  }

  async list(actor: Actor, { tag: name, from, to, limit, cursor }: SamplesQuery): Promise<Page<Sample>> {
    const { manager } = this.database;
    const [tag] = await findTags(manager, actor, 'read', [name]);
    const start = cursor ? new Date(readCursor(cursor, z.int()) + 1) : from;
    const stored = await listSamples(manager, tag.id, { from: start, to, limit: limit + 1 });
    const samples = stored.map((sample) => ({ ...sample, tag: name, quality: sample.quality ?? 'good' }));
    return toPage(samples, limit, ({ time }) => time.getTime());
  }

  async chart(actor: Actor, query: SampleChartQuery): Promise<SampleChart> {
    const { manager } = this.database;
    const [tag] = await findTags(manager, actor, 'read', [query.tag]);
    const now = new Date();
    const range = await plausibleRange(manager, tag);
    const buckets = bucketsOf(query.from ?? range?.from ?? now, query.to ?? range?.to ?? now, query.buckets);
    const { widthMs, rows } = await chartSamples(manager, tag.id, buckets);
    return {
      tag: tag.name,
      unit: tag.unit,
      bucketMs: widthMs,
      compression: tag.interpolation && {
        interpolation: tag.interpolation,
        silenceMs: (tag.staleAfterMs ?? DEFAULT_SILENCE_MS) + 2 * widthMs,
      },
      times: rows.map(({ time }) => time),
      min: rows.map(({ min }) => min),
      mean: rows.map(({ mean }) => mean),
      max: rows.map(({ max }) => max),
    };
  }
}
