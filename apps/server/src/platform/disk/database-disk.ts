import { Injectable, Logger, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { Settings } from '../settings/settings.ts';
import { type DiskSpace, describeSpace, diskSpace } from './disk-space.ts';

const CHECK_MS = 2_000;
const REPEAT_MS = 3_600_000;

/** Watches the disk of the embedded database, and warns in the log as it fills. */
@Injectable()
export class DatabaseDisk implements OnModuleInit, OnModuleDestroy {
  private readonly logger = new Logger(DatabaseDisk.name);
  private timer?: NodeJS.Timeout;
  private lastWarning?: { level: DiskSpace['level']; at: number };

  constructor(private readonly settings: Settings) {}

  onModuleInit(): void {
    this.check();
    this.timer = setInterval(() => this.check(), CHECK_MS).unref();
  }

  onModuleDestroy(): void {
    clearInterval(this.timer);
  }

  /** Nothing for a database on a server, whose disk cannot be seen from here. */
  space(): DiskSpace | undefined {
    const { embeddedFolder } = this.settings;
    return embeddedFolder ? diskSpace(embeddedFolder) : undefined;
  }

  private check(): void {
    const space = this.space();
    const warning = describeSpace(space);
    if (!space || !warning) return;
    if (space.level === this.lastWarning?.level && Date.now() - this.lastWarning.at < REPEAT_MS) return;
    this.lastWarning = { level: space.level, at: Date.now() };
    this.logger.warn(warning);
  }
}
