import { Injectable, type OnModuleInit } from '@nestjs/common';
import { DAY_MS } from '@prodrome/sdk';
import { Zone } from '@prodrome/time';
import { DataSource, type EntityManager, IsNull, Not } from 'typeorm';
import { SYSTEM } from '../../core/access/actor.ts';
import { Asset } from '../../core/assets/asset.entity.ts';
import { Queues } from '../../core/jobs/queues.ts';
import { Settings } from '../../platform/settings/settings.ts';
import { postTo } from '../notifications/deliveries.repository.ts';
import { Destination } from '../notifications/destination.entity.ts';
import { linkTo } from '../notifications/outbox.ts';
import { lastOccurrence } from './last-occurrence.ts';
import { reportText } from './report-text.ts';
import { ShiftReportService } from './shift-report.service.ts';

const SCORING_ROUNDS_A_SWEEP = 10;
/** After a longer pause, the report leaves out what came before. */
const LONGEST_MS = 7 * DAY_MS;

/** Sends the shift report once a day, also when it is empty: that shows that Prodrome is still watching. */
@Injectable()
export class DailyReports implements OnModuleInit {
  constructor(
    private readonly database: DataSource,
    private readonly queues: Queues,
    private readonly reports: ShiftReportService,
    private readonly settings: Settings,
  ) {}

  onModuleInit(): void {
    this.queues.schedule(
      'light',
      'daily-reports',
      SCORING_ROUNDS_A_SWEEP * this.settings.scoreEveryMs,
      async () => {
        const wanting = await this.database.manager.findBy(Destination, {
          enabled: true,
          dailyReportAt: Not(IsNull()),
        });
        for (const destination of wanting)
          await this.database.transaction((manager) => this.sendIfDue(manager, destination));
      },
    );
  }

  private async sendIfDue(
    manager: EntityManager,
    { id, assetId, dailyReportAt, reportedAt }: Destination,
  ): Promise<void> {
    // A report of the whole plant keeps the time of its first site.
    const where = assetId ? { id: assetId } : { parentId: IsNull() };
    const asset = await manager.findOne(Asset, { where, order: { createdAt: 'ASC' } });
    const [zone, to] = [Zone.of(asset?.timezone ?? 'UTC'), new Date()];
    if (!dailyReportAt || !reportedAt || +reportedAt >= lastOccurrence(dailyReportAt, zone, +to)) return;
    if (!(await manager.update(Destination, { id, reportedAt }, { reportedAt: to })).affected) return;
    const from = new Date(Math.max(+to - LONGEST_MS, Math.min(+reportedAt, +to - DAY_MS)));
    const report = await this.reports.get(SYSTEM, { from, to, assetId: assetId ?? undefined }, manager);
    const query = new URLSearchParams({
      from: from.toISOString(),
      to: to.toISOString(),
      ...(assetId && { asset: assetId }),
    });
    const data = {
      ...reportText(report, assetId && asset ? asset.name : 'Whole plant', zone),
      url: linkTo(this.settings.publicUrl, `/shift?${query.toString()}`),
      ...{ assetId, from, to },
    };
    await postTo(manager, id, { type: 'report', timestamp: to.toISOString(), data });
  }
}
