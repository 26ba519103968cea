import { Injectable } from '@nestjs/common';
import { demoPlant } from '@prodrome/simulator';
import { setTimeout as sleep } from 'node:timers/promises';
import { Between, DataSource, MoreThan } from 'typeorm';
import { Actor } from '../../core/access/actor.ts';
import { Incident } from '../../monitoring/incidents/records/incident.entity.ts';
import { ReviewService } from '../../monitoring/incidents/review/review.service.ts';
import { Watch } from '../../monitoring/scoring/watch.entity.ts';
import type { DemoMachine } from './demo-records.ts';

const ENGINEER = Actor.unrestricted('Demo engineer');
const POLL_MS = 1_000;

/** Reviews the tube leak that the demo's outage mended, so that the next one has a past to point to. */
@Injectable()
export class DemoReview {
  constructor(
    private readonly database: DataSource,
    private readonly review: ReviewService,
  ) {}

  /** Waits for scoring to find the leak. An incident that anyone has touched is left alone. */
  async closeMendedLeak(
    machines: readonly DemoMachine[],
    origin: number,
    signal: AbortSignal,
  ): Promise<void> {
    const leak = demoPlant.schedule.faults.find(({ kind, to }) => kind === 'tube-leak' && to !== undefined);
    const modelId = machines.find(({ equipment }) => equipment.id === leak?.equipment)?.model.id;
    if (!modelId || leak?.to === undefined) return;
    const { manager } = this.database;
    const [from, to] = [new Date(origin + leak.from), new Date(origin + leak.to)];
    while (
      !(await manager.existsBy(Watch, {
        modelId,
        role: 'live',
        watermark: MoreThan(new Date(origin + leak.to / 2)),
      }))
    )
      await sleep(POLL_MS, undefined, { signal });

    const incident = await manager.findOne(Incident, {
      where: { modelId, startedAt: Between(from, to) },
      order: { peakScore: 'DESC' },
    });
    if (incident?.revision !== 0) return;
    await this.review.judge(ENGINEER, incident.id, 'close', {
      verdict: 'confirmed-fault',
      failureMode: leak.name,
      actionTaken: 'Stopped the unit, and replaced the leaking length of tube. (A simulated review.)',
      from,
      to,
    });
  }
}
