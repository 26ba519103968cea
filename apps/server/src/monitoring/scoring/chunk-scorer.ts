import { Injectable } from '@nestjs/common';
import type { Rows } from '@prodrome/sdk';
import { LRUCache } from 'lru-cache';
import { DataSource } from 'typeorm';
import { Compute, type Pool } from '../../platform/compute/compute.ts';
import { Queues } from '../../core/jobs/queues.ts';
import { Settings } from '../../platform/settings/settings.ts';
import type { ScoreLayout } from '../../data/timeseries/score-source.ts';
import { scoreLayoutOf, scoreLayoutsOf, versionField } from '../../modelling/versions/versions.repository.ts';
import score, { type ScoreRequest, type ScoredChunk } from './score.task.ts';

/** Scores rows with a stored version, in a compute thread. It stores nothing. */
@Injectable()
export class ChunkScorer {
  private readonly layouts = new LRUCache<string, ScoreLayout>({
    max: 20_000,
    fetchMethod: (id) => scoreLayoutOf(this.database.manager, id),
  });

  constructor(
    private readonly database: DataSource,
    private readonly compute: Compute,
    private readonly queues: Queues,
    private readonly settings: Settings,
  ) {}

  async sourceOf(versionId: string): Promise<ScoreLayout['source']> {
    return (await this.layouts.forceFetch(versionId)).source;
  }

  /** Spares a query for each of them later. */
  async prepare(versionIds: readonly string[]): Promise<void> {
    const unknown = versionIds.filter((id) => !this.layouts.has(id));
    if (unknown.length === 0) return;
    for (const layout of await scoreLayoutsOf(this.database.manager, unknown))
      this.layouts.set(layout.versionId, layout);
  }

  /** The rows must not be empty. No state is a fresh start. */
  async score(
    versionId: string,
    rows: Rows,
    state: Uint8Array | null,
    pool: Pool = 'scoring',
  ): Promise<ScoredChunk> {
    const { scales } = await this.layouts.forceFetch(versionId);
    let answer = await this.run({ versionId, rows, state, scales }, pool);
    while (answer === 'send the file') {
      const file = await versionField(this.database.manager, versionId, 'file');
      answer = await this.run({ versionId, rows, state, scales, file }, pool);
    }
    return answer;
  }

  private run(request: ScoreRequest, pool: Pool): Promise<ScoredChunk | 'send the file'> {
    return this.compute.run(score, request, {
      pool,
      signal: this.queues.stopping,
      timeoutMs: this.settings.scoreTimeoutMs,
    });
  }
}
