import { Injectable } from '@nestjs/common';
import type { Rows } from '@prodrome/sdk';
import { LRUCache } from 'lru-cache';
import { DataSource } from 'typeorm';
import { Compute, ComputeError, type Pool } from '../../platform/compute/compute.ts';
import { Queues } from '../../core/jobs/queues.ts';
import { Settings } from '../../platform/settings/settings.ts';
import type { RowSource } from '../../data/timeseries/aligned-rows.ts';
import { versionField } from '../../modelling/versions/versions.repository.ts';
import score, { type ScoreRequest, type ScoredChunk } from './score.task.ts';

/** Scores rows with a stored version, in a compute thread. It stores nothing. */
@Injectable()
export class ChunkScorer {
  private readonly sources = new LRUCache<string, RowSource>({
    max: 20_000,
    fetchMethod: (id) => versionField(this.database.manager, id, 'source'),
  });

  constructor(
    private readonly database: DataSource,
    private readonly compute: Compute,
    private readonly queues: Queues,
    private readonly settings: Settings,
  ) {}

  sourceOf(versionId: string): Promise<RowSource> {
    return this.sources.forceFetch(versionId);
  }

  /** The rows must not be empty. No state is a fresh start. */
  async score(
    versionId: string,
    rows: Rows,
    state: Uint8Array | null,
    pool: Pool = 'scoring',
  ): Promise<ScoredChunk> {
    let answer = await this.run({ versionId, rows, state }, pool);
    while (answer === 'send the file') {
      const file = await versionField(this.database.manager, versionId, 'file');
      answer = await this.run({ versionId, rows, state, file }, pool);
    }
    return answer;
  }

  private async run(request: ScoreRequest, pool: Pool): Promise<ScoredChunk | 'send the file'> {
    const { scoreTimeoutMs } = this.settings;
    const stop = new AbortController();
    const abort = (): void => stop.abort();
    const late = new ComputeError(
      `The detector gave no answer in ${scoreTimeoutMs / 1000} s (PRODROME_SCORE_TIMEOUT_MS).`,
    );
    const timer = setTimeout(() => stop.abort(late), scoreTimeoutMs);
    this.queues.stopping.addEventListener('abort', abort);
    try {
      return await this.compute.run(score, request, { pool, signal: stop.signal });
    } finally {
      clearTimeout(timer);
      this.queues.stopping.removeEventListener('abort', abort);
    }
  }
}
