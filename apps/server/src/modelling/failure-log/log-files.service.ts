import { Injectable } from '@nestjs/common';
import { tidy } from '@prodrome/readers';
import { DataSource } from 'typeorm';
import type { Actor } from '../../core/access/actor.ts';
import { findAsset } from '../../core/assets/find-asset.ts';
import { visibleAssets } from '../../data/plant-sheet/plan.ts';
import type { SheetFile } from '../../data/plant-sheet/read-sheet.task.ts';
import { refuseBadRows } from '../../data/plant-sheet/sheet-upload.ts';
import { Compute } from '../../platform/compute/compute.ts';
import type { EntryView, LogImportQuery, LogOutcome, LogPreviewQuery } from './failure-log.schemas.ts';
import { FailureLogService } from './failure-log.service.ts';
import { MachineNames } from './machine-names.ts';
import { planLog } from './plan.ts';
import readLog from './read-log.task.ts';

export const LOG_HEADINGS = ['Machine', 'Kind', 'Time', 'First signs', 'Back in service', 'Description'];

/** The failure log as a spreadsheet, in and out. */
@Injectable()
export class LogFilesService {
  constructor(
    private readonly database: DataSource,
    private readonly compute: Compute,
    private readonly log: FailureLogService,
  ) {}

  async preview(actor: Actor, file: SheetFile, query: LogPreviewQuery): Promise<LogOutcome> {
    const read = await this.compute.run(readLog, { ...file, dateOrder: query.dateOrder });
    return (await planLog(this.database.manager, actor, read, query)).outcome;
  }

  /** Stores all the good rows or none, each with the audit entry that it has by hand. */
  async import(actor: Actor, file: SheetFile, query: LogImportQuery): Promise<LogOutcome> {
    const read = await this.compute.run(readLog, { ...file, dateOrder: query.dateOrder });
    return this.log.change(async (manager) => {
      const { entries, outcome } = await planLog(manager, actor, read, query);
      if (!query.skipBadRows) refuseBadRows(outcome.badRows);
      for (const { stored, facts } of entries) {
        if (stored) await this.log.edit(manager, actor, stored, facts);
        else await this.log.add(manager, actor, facts, tidy(file.name));
      }
      return outcome;
    });
  }

  /** Gives what makes an entry's row under `LOG_HEADINGS`. */
  async rowMaker(
    actor: Actor,
    withinId: string | undefined,
  ): Promise<(entry: EntryView) => (string | Date | null)[]> {
    const { manager } = this.database;
    if (withinId) await findAsset(manager, actor, 'read', withinId);
    const names = new MachineNames(await visibleAssets(manager, actor));
    return ({ assetId, kind, time, firstSignsAt, backInServiceAt, description }) => [
      names.pathOf(assetId),
      kind,
      time,
      firstSignsAt,
      backInServiceAt,
      description,
    ];
  }
}
