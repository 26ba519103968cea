import { Injectable } from '@nestjs/common';
import type { Rows } from '@prodrome/sdk';
import { DAY_MS } from '@prodrome/sdk';
import { type Equipment, demoPlant, simulateDemo } from '@prodrome/simulator';
import { DataSource } from 'typeorm';
import { SYSTEM } from '../../core/access/actor.ts';
import { SampleWriter } from '../../data/samples/sample-writer.ts';
import { Tag } from '../../data/tags/tag.entity.ts';
import type { NamedSamples } from '../../data/timeseries/samples.repository.ts';

export const HISTORY_INTERVAL_MS = 60_000;
export const LIVE_INTERVAL_MS = 5_000;

/** Writes the simulator's samples as any other source would. */
@Injectable()
export class DemoFeed {
  constructor(
    private readonly database: DataSource,
    private readonly writer: SampleWriter,
  ) {}

  /** Brings one machine's samples up to the present: sparse for the past, dense for the last minute. */
  async catchUp(equipment: Equipment, origin: number, signal: AbortSignal): Promise<void> {
    const { lastSampleAt } = await this.database.manager.findOneByOrFail(Tag, {
      name: equipment.tags[0].name,
    });
    const now = Date.now();
    let from = lastSampleAt ? lastSampleAt.getTime() + 1 : origin + demoPlant.schedule.history.from;
    while (from < now && !signal.aborted) {
      const isPast = from < now - HISTORY_INTERVAL_MS;
      const to = isPast ? Math.min(from + DAY_MS, now - HISTORY_INTERVAL_MS) : now;
      const rows = simulateDemo(equipment, {
        origin,
        from,
        to,
        intervalMs: isPast ? HISTORY_INTERVAL_MS : LIVE_INTERVAL_MS,
      });
      if (rows.count > 0)
        await this.database.transaction((manager) =>
          this.writer.write(manager, SYSTEM, null, (add) => add(toSamples(rows))),
        );
      from = to;
    }
  }
}

function toSamples({ tags, times, values }: Rows): NamedSamples {
  return {
    tags,
    values,
    tagIndexes: new Uint32Array(values.length).map((_, cell) => cell % tags.length),
    times: values.map((_, cell) => times[Math.floor(cell / tags.length)]),
    reasons: ['', 'no value'],
    reasonIndexes: new Uint16Array(values.length).map((_, cell) => Number(Number.isNaN(values[cell]))),
  };
}
