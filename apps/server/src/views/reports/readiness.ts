import { Injectable, ServiceUnavailableException } from '@nestjs/common';
import { setTimeout as sleep } from 'node:timers/promises';
import { DataSource } from 'typeorm';
import { Queues } from '../../core/jobs/queues.ts';
import { ping } from '../../platform/database/session.repository.ts';
import { DatabaseDisk } from '../../platform/disk/database-disk.ts';
import { DISK_FULL, describeSpace } from '../../platform/disk/disk-space.ts';

const ANSWER_WITHIN_MS = 3_000;

@Injectable()
export class Readiness {
  constructor(
    private readonly database: DataSource,
    private readonly queues: Queues,
    private readonly disk: DatabaseDisk,
  ) {}

  async check(): Promise<{ status: 'ok'; warning?: string }> {
    const space = this.disk.space();
    if (space?.level === 'full') throw new ServiceUnavailableException(DISK_FULL);
    await Promise.all([
      answers('database', ping(this.database.manager)),
      answers('queue', this.queues.ping()),
    ]);
    return { status: 'ok', warning: describeSpace(space) };
  }
}

async function answers(part: string, probe: Promise<unknown>): Promise<void> {
  const isUp = await Promise.race([
    probe.then(
      () => true,
      () => false,
    ),
    sleep(ANSWER_WITHIN_MS, false, { ref: false }),
  ]);
  if (!isUp) throw new ServiceUnavailableException(`The ${part} does not answer.`);
}
